//! What has been found once, and is kept for later questions.
//!
//! No thread ever waits for another here, as it could not obey its deadline meanwhile. Two that
//! need the same thing at the same time both find it.

use std::sync::{Mutex, OnceLock, PoisonError};

use crate::error::Result;

/// The value of a cell, which is found if it is still empty. An error is not kept, as the next
/// question may have more time.
pub(super) fn found<T>(cell: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = find()?;
    Ok(cell.get_or_init(|| value))
}

/// Something that learns as it is used. It is dropped if a use fails halfway.
pub(super) struct Kept<T>(Mutex<Option<Box<T>>>);

impl<T> Kept<T> {
    pub fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn with<U>(
        &self,
        make: impl FnOnce() -> Result<T>,
        work: impl FnOnce(&mut T) -> Result<U>,
    ) -> Result<U> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let taken = lock().take();
        let mut value = taken.map_or_else(|| make().map(Box::new), Ok)?;
        let result = work(&mut value)?;
        *lock() = Some(value);
        Ok(result)
    }
}
