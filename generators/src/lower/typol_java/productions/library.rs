//! The classes and methods of `java.lang` that the subset has.

use std::sync::LazyLock;

use super::table::{Access, Class, ClassId, Code, Method, MethodId, Signature, Table, Type};
use crate::portable::Name;

/// A class, then its subclasses in brackets.
const HIERARCHY: &str = "Object ( String Throwable (
    Exception (
        RuntimeException (
            NullPointerException ArithmeticException ClassCastException ArrayStoreException
            NegativeArraySizeException IllegalStateException UnsupportedOperationException
            SecurityException IllegalCallerException IllegalMonitorStateException
            IndexOutOfBoundsException (
                ArrayIndexOutOfBoundsException StringIndexOutOfBoundsException )
            IllegalArgumentException ( NumberFormatException IllegalThreadStateException ) )
        InterruptedException CloneNotSupportedException
        ReflectiveOperationException (
            ClassNotFoundException IllegalAccessException InstantiationException
            NoSuchFieldException NoSuchMethodException ) )
    Error (
        AssertionError
        VirtualMachineError ( StackOverflowError OutOfMemoryError InternalError UnknownError )
        LinkageError (
            ExceptionInInitializerError NoClassDefFoundError ClassCircularityError ClassFormatError
            UnsatisfiedLinkError VerifyError
            IncompatibleClassChangeError (
                AbstractMethodError IllegalAccessError InstantiationError NoSuchFieldError
                NoSuchMethodError ) ) ) ) )";

pub(super) const OBJECT: ClassId = ClassId(0);
pub(super) const STRING: ClassId = ClassId(1);
pub(super) const THROWABLE: ClassId = ClassId(2);
pub(super) const EXCEPTION: ClassId = ClassId(3);

/// Each class's name and parent.
static CLASSES: LazyLock<Vec<(&str, Option<ClassId>)>> = LazyLock::new(|| {
    let (mut classes, mut parents) = (Vec::new(), Vec::new());
    for word in HIERARCHY.split_whitespace() {
        match word {
            "(" => parents.push(ClassId(classes.len() - 1)),
            ")" => drop(parents.pop()),
            name => classes.push((name, parents.last().copied())),
        }
    }
    classes
});

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Native {
    ToString,
    HashCode,
    GetMessage,
    Equals,
}

impl Native {
    /// The table begins with these methods, in this order.
    pub(super) fn id(self) -> MethodId {
        MethodId(self as usize)
    }
}

pub(super) fn class_count() -> usize {
    CLASSES.len()
}

pub(super) fn has(class: ClassId) -> bool {
    class.0 < class_count()
}

pub(super) fn named(name: &str) -> ClassId {
    ClassId(CLASSES.iter().position(|class| class.0 == name).expect("a class of the library"))
}

impl Table {
    pub(super) fn of_library() -> Self {
        let mut table = Self::default();
        table.classes.extend(CLASSES.iter().map(|&(name, parent)| Class {
            name: Name::new(name),
            parent,
            is_abstract: name == "VirtualMachineError",
            parts: Vec::new(),
        }));
        for (owner, name, parameters, result, native) in [
            (OBJECT, "toString", vec![], Type::STRING, Native::ToString),
            (OBJECT, "hashCode", vec![], Type::INT, Native::HashCode),
            (THROWABLE, "getMessage", vec![], Type::STRING, Native::GetMessage),
            (OBJECT, "equals", vec![Type::OBJECT], Type::BOOLEAN, Native::Equals),
        ] {
            let signature = Signature {
                name: Name::new(name),
                parameters,
                result,
                access: Access::Public,
                is_static: false,
                throws: false,
                rank: 0,
            };
            table.add_method(Method { owner, signature, code: Code::Native(native) });
        }
        table
    }

    pub(super) fn is_checked(&self, class: ClassId) -> bool {
        !self.lineage(class).any(|it| matches!(self[it].name.stem, "RuntimeException" | "Error"))
    }
}
