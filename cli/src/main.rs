//! The `region` command.

fn main() {}
