//! What a Java program can name without an import, but the API leaves out. It is rejected as
//! unsupported, where any other unknown name is a mistake.

use super::{ClassId, Method, Modifiers, Table, Type, api};
use crate::text::Diagnostic;
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::Modifier::{Final, Protected, Public};
use crate::typol_java::syntax::Name;

const CLASSES: &str = "Appendable AutoCloseable Boolean BootstrapMethodError Byte CharSequence \
    Character Class ClassLoader ClassValue Cloneable Comparable Deprecated Double Enum \
    EnumConstantNotPresentException Float FunctionalInterface InheritableThreadLocal Integer \
    Iterable LayerInstantiationException Long Math Module ModuleLayer Number Override Package \
    Process ProcessBuilder ProcessHandle Readable Record Runnable Runtime RuntimePermission \
    SafeVarargs SecurityManager Short StackTraceElement StackWalker StrictMath StringBuffer \
    StringBuilder SuppressWarnings Thread ThreadDeath ThreadGroup ThreadLocal \
    TypeNotPresentException UnsupportedClassVersionError Void";

const OBJECT_METHODS: &str = "clone finalize getClass notify notifyAll wait";

/// `Throwable`'s own code calls these, so an override would change what it does.
const THROWABLE_HOOKS: &str = "fillInStackTrace getLocalizedMessage";

const THROWABLE_METHODS: &str =
    "addSuppressed getCause getStackTrace getSuppressed initCause printStackTrace setStackTrace";

const STRING_METHODS: &str = "charAt chars codePointAt codePointBefore codePointCount codePoints \
    compareTo compareToIgnoreCase concat contains contentEquals copyValueOf describeConstable \
    endsWith equalsIgnoreCase format formatted getBytes getChars indent indexOf intern isBlank \
    isEmpty join lastIndexOf length lines matches offsetByCodePoints regionMatches repeat replace \
    replaceAll replaceFirst resolveConstantDesc split startsWith strip stripIndent stripLeading \
    stripTrailing subSequence substring toCharArray toLowerCase toUpperCase transform \
    translateEscapes trim valueOf";

const SYSTEM_METHODS: &str = "arraycopy clearProperty console currentTimeMillis exit gc getLogger \
    getProperties getProperty getSecurityManager getenv identityHashCode inheritedChannel \
    lineSeparator load loadLibrary mapLibraryName nanoTime runFinalization setErr setIn setOut \
    setProperties setProperty setSecurityManager";

const STREAM_METHODS: &str = "append checkError close flush format printf write writeBytes";

const WITH_A_CAUSE: &str = "Throwable Exception Error RuntimeException \
    ExceptionInInitializerError IllegalArgumentException VirtualMachineError \
    ReflectiveOperationException IllegalStateException UnsupportedOperationException \
    SecurityException IllegalCallerException InternalError";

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
    /// Whether Java has a method of this name where the class table has none.
    pub(in crate::typol_java) fn lacks_method(&self, class: ClassId, name: &str) -> bool {
        let wraps = |it| self.is_one_of(it, "ExceptionInInitializerError ClassNotFoundException");
        lists(OBJECT_METHODS, name)
            || match class {
                api::STRING => lists(STRING_METHODS, name),
                api::SYSTEM => lists(SYSTEM_METHODS, name),
                api::PRINT_STREAM => lists(STREAM_METHODS, name),
                _ if name == "getException" => self.ancestry(class).any(wraps),
                _ => {
                    self.is_hook(class, name)
                        || self.is_subclass(class, api::THROWABLE) && lists(THROWABLE_METHODS, name)
                }
            }
    }

    /// The same for a field.
    pub(in crate::typol_java) fn lacks_field(&self, class: ClassId, name: &str) -> bool {
        matches!(
            (class, name),
            (api::STRING, "CASE_INSENSITIVE_ORDER") | (api::SYSTEM, "in" | "err")
        )
    }

    /// Whether Java gives the class a constructor from a cause, beside the one from a message.
    pub(in crate::typol_java) fn takes_a_cause(&self, class: ClassId) -> bool {
        self.is_one_of(class, WITH_A_CAUSE)
    }

    fn is_one_of(&self, class: ClassId, list: &str) -> bool {
        api::contains(class) && lists(list, self.class(class).name.as_str())
    }

    /// The method that `method` overrides in Java, if that is one which the API leaves out.
    pub(super) fn overridden_in_library(&self, method: &Method) -> Option<Method> {
        const CAUSE: Type = Type::of(api::THROWABLE);
        let (object, throwable) = (api::OBJECT, api::THROWABLE);
        // No program can name the results for which the type of `null` stands here.
        let (owner, modifiers, result, throws): (_, &[_], _, _) =
            match (method.name.as_str(), &method.parameters[..]) {
                ("getClass" | "notify" | "notifyAll" | "wait", []) => {
                    (object, &[Public, Final], Type::NULL, None)
                }
                ("clone", []) => (object, &[Protected], Type::OBJECT, Some(api::NO_CLONE)),
                ("finalize", []) => (object, &[Protected], Type::VOID, Some(throwable)),
                ("addSuppressed", [CAUSE]) | ("getSuppressed", []) => {
                    (throwable, &[Public, Final], Type::NULL, None)
                }
                ("getCause", []) | ("initCause", [CAUSE]) => (throwable, &[Public], CAUSE, None),
                ("getStackTrace", []) => (throwable, &[Public], Type::NULL, None),
                ("printStackTrace", []) => (throwable, &[Public], Type::VOID, None),
                _ => return None,
            };
        let (modifiers, throws) = (Modifiers::of(modifiers), Vec::from_iter(throws));
        let old = Method { owner, modifiers, result, throws, ..method.clone() };
        self.is_subclass(method.owner, owner).then_some(old)
    }

    pub(super) fn is_hook(&self, class: ClassId, method: &str) -> bool {
        lists(THROWABLE_HOOKS, method) && self.is_subclass(class, api::THROWABLE)
    }
}
