//! The GeoJSON reader, and the decoder under it.

#![no_main]

use region_dsl::import::GeoJson;
use region_dsl::mm;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = GeoJson::new(mm(2.0));
    if let Ok(all) = reader.read(bytes) {
        all.region().validate().unwrap();
        region_fuzz::exercise(all.region());
    }
    let _ = reader.feature(1).matching("name", 7).read(bytes);
});
