//! What every format owes to the writer that it is given.

use std::io::{self, Write};

use region_dsl::{circle, mm};
use region_render::{
    Error, ImageFormat, Raster, RasterOptions, Sheet, VectorFormat, VectorOptions,
};

/// Takes so many bytes, and then is full.
struct Disk(usize);

impl Write for Disk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::StorageFull)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn assert_reports_a_full_disk(write: impl Fn(&mut dyn Write) -> Result<(), Error>) {
    let mut file = Vec::new();
    write(&mut file).unwrap();
    for room in [0, file.len() / 2, file.len() - 1] {
        let result = write(&mut Disk(room));
        assert!(matches!(result, Err(Error::Io(e)) if e.kind() == io::ErrorKind::StorageFull));
    }
}

#[test]
fn an_error_of_the_writer_comes_back_as_it_was() {
    let raster = Raster::new(circle(mm(30.0)), &RasterOptions::default()).unwrap();
    for &format in ImageFormat::ALL {
        assert_reports_a_full_disk(|out| raster.write(format, out));
    }
    let sheet = Sheet::new(circle(mm(30.0)), &VectorOptions::default()).unwrap();
    for &format in VectorFormat::ALL {
        assert_reports_a_full_disk(|out| sheet.write(format, out));
    }
}
