//! Turning a panic into a value, so that a campaign goes on.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// Where a panic happened, and what it said.
#[derive(Clone, Debug, Default)]
pub(crate) struct Panic {
    pub(crate) place: String,
    pub(crate) message: String,
}

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static LAST: RefCell<Panic> = RefCell::default();
}

/// Runs `work`. A panic in it prints nothing; panics elsewhere are reported as ever.
pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CATCHING.get() {
                return report(info);
            }
            let place = info.location().map(ToString::to_string).unwrap_or_default();
            LAST.set(Panic {
                place,
                message: info.payload_as_str().unwrap_or("no message").to_owned(),
            });
        }));
    });
    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(was_catching);
    result.map_err(|_| LAST.take())
}

#[cfg(test)]
mod tests {
    use super::catch;

    #[test]
    fn a_panic_becomes_its_message_and_place() {
        let panic = catch(|| panic!("rule {} broke", 7)).expect_err("it panics");
        assert_eq!(panic.message, "rule 7 broke");
        assert!(panic.place.contains("panics.rs"), "{}", panic.place);
        assert_eq!(catch(|| 1).ok(), Some(1));
    }
}
