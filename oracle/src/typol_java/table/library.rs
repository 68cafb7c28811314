//! What a Java program can name without an import, but the API leaves out. It is rejected as
//! unsupported, where any other unknown name is a mistake.

use super::{ClassId, Table, api};
use crate::text::Diagnostic;
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::Name;

const CLASSES: &str = "Appendable AutoCloseable Boolean BootstrapMethodError Byte CharSequence \
    Character Class ClassLoader ClassValue Cloneable Comparable Double Enum \
    EnumConstantNotPresentException Float InheritableThreadLocal Integer Iterable \
    LayerInstantiationException Long Math Module ModuleLayer Number Package Process ProcessBuilder \
    ProcessHandle Readable Record Runnable Runtime RuntimePermission SecurityManager Short \
    StackTraceElement StackWalker StrictMath StringBuffer StringBuilder Thread ThreadDeath \
    ThreadGroup ThreadLocal TypeNotPresentException UnsupportedClassVersionError Void";

const OBJECT_METHODS: &str = "clone finalize getClass notify notifyAll wait";

/// `Throwable`'s own code calls these, so an override would change what it does.
const THROWABLE_HOOKS: &str = "fillInStackTrace getLocalizedMessage";

const THROWABLE_METHODS: &str =
    "addSuppressed getCause getStackTrace getSuppressed initCause printStackTrace setStackTrace";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|each| each == name)
}

/// The rejection of a name that the program does not declare, if Java knows it.
#[cold]
pub(in crate::typol_java) fn unsupported_name(name: Name) -> Option<Diagnostic> {
    let construct = match name.symbol.as_str() {
        "var" => "`var`".to_owned(),
        "java" | "javax" => "a qualified class name".to_owned(),
        class if lists(CLASSES, class) => format!("the library class `{class}`"),
        _ => return None,
    };
    Some(unsupported(name.span, &construct))
}

impl Table {
    /// Whether Java may have a member of this name where the class table has none.
    pub(in crate::typol_java) fn may_lack(&self, class: ClassId, member: &str) -> bool {
        api::contains(class)
            || lists(OBJECT_METHODS, member)
            || self.is_hook(class, member)
            || self.is_subclass(class, api::THROWABLE) && lists(THROWABLE_METHODS, member)
    }

    pub(super) fn is_hook(&self, class: ClassId, method: &str) -> bool {
        lists(THROWABLE_HOOKS, method) && self.is_subclass(class, api::THROWABLE)
    }
}
