//! Reads and writes the commands' files as bytes, and names the file in every error.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use panjara::corpus::LARGEST_FILE_MB;
use panjara::text::decode;

use super::failure::{Failure, Outcome, fault, is_standard_input};

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path).map_err(|error| fault(path, error))?;
    Ok(Box::new(file))
}

/// Adds the rest of a file to the `bytes` that were read of it.
pub fn read_rest(path: &Path, source: impl Read, bytes: &mut Vec<u8>) -> Outcome {
    let limit = LARGEST_FILE_MB << 20;
    if path.metadata().is_ok_and(|file| file.len() > limit) {
        return Err(too_large(path));
    }
    source
        .take(limit + 1)
        .read_to_end(bytes)
        .map_err(|error| fault(path, error))?;
    if bytes.len() as u64 > limit {
        return Err(too_large(path));
    }
    Ok(())
}

fn too_large(path: &Path) -> Failure {
    fault(
        path,
        format!("it is larger than the limit of {LARGEST_FILE_MB} MB; split it into parts"),
    )
}

pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    read_rest(path, open(path)?, &mut bytes)?;
    Ok(bytes)
}

pub fn read_text(path: &Path) -> Outcome<String> {
    decode(&read_bytes(path)?).map_err(|error| fault(path, error))
}

pub fn refuse_overwriting<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Outcome {
    let Ok(output) = output.canonicalize() else {
        return Ok(());
    };
    for input in inputs {
        if input.canonicalize().is_ok_and(|input| input == output) {
            return Err(fault(
                input,
                "the model would overwrite this input; give -o another name",
            ));
        }
    }
    Ok(())
}

/// A failed write leaves any earlier model as it was.
pub fn write_model(path: &Path, bytes: &[u8]) -> Outcome {
    // Renaming would replace a link or a device instead of writing to it.
    if path
        .symlink_metadata()
        .is_ok_and(|existing| !existing.is_file())
    {
        return fs::write(path, bytes).map_err(|error| fault(path, error));
    }
    let mut draft = path.as_os_str().to_owned();
    draft.push(format!(".{}.part", std::process::id()));
    if let Err(error) = fs::write(&draft, bytes).and_then(|()| fs::rename(&draft, path)) {
        let _ = fs::remove_file(&draft);
        return Err(fault(path, error));
    }
    Ok(())
}
