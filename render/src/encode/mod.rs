//! Image files.

mod bmp;
mod filter;
mod format;
mod netpbm;
mod png;
mod tiff;
mod whole;
