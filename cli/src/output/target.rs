//! Which outputs the arguments ask for.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use region_render::{ImageFormat, VectorFormat};

use crate::failure::Failure;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Image(ImageFormat),
    Vector(VectorFormat),
}

impl Format {
    const DEFAULT: Self = Self::Image(ImageFormat::Png);

    /// A parser whose values clap can list and complete.
    pub(crate) fn parser() -> impl TypedValueParser<Value = Self> {
        let aliases = ["tif", "jpeg"].map(|alias| PossibleValue::new(alias).hide(true));
        PossibleValuesParser::new(Self::extensions().map(PossibleValue::new).chain(aliases))
            .try_map(|name| Self::from_extension(&name).ok_or("no such format"))
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Image(format) => format.extension(),
            Self::Vector(format) => format.extension(),
        }
    }

    fn extensions() -> impl Iterator<Item = &'static str> {
        let images = ImageFormat::ALL.iter().map(|format| format.extension());
        images.chain(VectorFormat::ALL.iter().map(|format| format.extension()))
    }

    fn from_extension(extension: &str) -> Option<Self> {
        let image = ImageFormat::from_extension(extension).map(Self::Image);
        image.or_else(|| VectorFormat::from_extension(extension).map(Self::Vector))
    }

    fn of(path: &Path) -> Option<Self> {
        path.extension().and_then(OsStr::to_str).and_then(Self::from_extension)
    }
}

/// One output.
#[derive(Debug)]
pub(crate) struct Target {
    /// `None` is standard output.
    pub(super) path: Option<PathBuf>,
    pub(crate) format: Format,
}

impl Target {
    /// The targets for the values of `-o` and `--format`, and the file that is rendered.
    pub(crate) fn plan(
        outputs: &[PathBuf],
        format: Option<Format>,
        source: Option<&Path>,
    ) -> Result<Vec<Self>, Failure> {
        if outputs.is_empty() {
            let hint = "give one, such as `-o out.png` or `-o - --format svg`";
            let source = source.ok_or_else(|| {
                Failure::usage("standard input gives no name for the output", hint)
            })?;
            let format = format.unwrap_or(Format::DEFAULT);
            return Ok(vec![Self {
                path: Some(source.with_extension(format.extension())),
                format,
            }]);
        }
        let targets =
            outputs.iter().map(|path| Self::new(path, format)).collect::<Result<Vec<_>, _>>()?;
        if let Some(format) =
            format.filter(|&format| targets.iter().all(|target| target.format != format))
        {
            let message =
                format!("`--format {}` contradicts the name {}", format.extension(), targets[0]);
            return Err(Failure::usage(message, "change the extension, or leave out `--format`"));
        }
        if targets.iter().filter(|target| target.path.is_none()).count() > 1 {
            return Err(Failure::usage("`-o -` is given twice", "standard output takes one file"));
        }
        Ok(targets)
    }

    fn new(path: &Path, format: Option<Format>) -> Result<Self, Failure> {
        let is_device =
            || path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir());
        let format = Format::of(path).or(format).or_else(|| is_device().then_some(Format::DEFAULT));
        let target = Self {
            path: (path != Path::new("-")).then(|| path.to_owned()),
            format: format.unwrap_or(Format::DEFAULT),
        };
        if format.is_some() {
            return Ok(target);
        }
        let known = Format::extensions().collect::<Vec<_>>().join(", ");
        let how = if target.path.is_some() {
            "end the name with, or give `--format`,"
        } else {
            "give `--format`"
        };
        Err(Failure::usage(
            format!("cannot tell the format of {target}"),
            format!("{how} one of {known}"),
        ))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => write!(f, "`{}`", path.display()),
            None => f.write_str("standard output"),
        }
    }
}
