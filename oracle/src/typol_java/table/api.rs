//! The classes that every program has: the source's `java_api`.

use std::sync::LazyLock;

use super::{
    CONSTRUCTOR, Class, ClassId, Field, FieldId, Method, MethodId, Modifiers, Table, Type,
};
use crate::text::{Span, Symbol};
use crate::typol_java::syntax::Modifier;

/// A method or constructor of the API.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::typol_java) enum Native {
    Construct,
    Print,
    Println,
    Equals,
    HashCode,
    ObjectToString,
    ThrowableToString,
    GetMessage,
}

pub(in crate::typol_java) const OBJECT: ClassId = ClassId(0);
pub(in crate::typol_java) const STRING: ClassId = ClassId(1);
pub(in crate::typol_java) const SYSTEM: ClassId = ClassId(2);
pub(in crate::typol_java) const PRINT_STREAM: ClassId = ClassId(3);
pub(in crate::typol_java) const THROWABLE: ClassId = ClassId(4);
pub(in crate::typol_java) const EXCEPTION: ClassId = ClassId(5);
pub(in crate::typol_java) const ERROR: ClassId = ClassId(6);
pub(in crate::typol_java) const RUNTIME: ClassId = ClassId(7);
pub(in crate::typol_java) const NULL_POINTER: ClassId = ClassId(8);
pub(in crate::typol_java) const ARITHMETIC: ClassId = ClassId(9);
pub(in crate::typol_java) const CLASS_CAST: ClassId = ClassId(10);
pub(in crate::typol_java) const ARRAY_STORE: ClassId = ClassId(11);
pub(in crate::typol_java) const NEGATIVE_SIZE: ClassId = ClassId(12);
const INDEX: ClassId = ClassId(13);
pub(in crate::typol_java) const ARRAY_INDEX: ClassId = ClassId(14);
const LINKAGE: ClassId = ClassId(15);
pub(in crate::typol_java) const IN_INITIALISER: ClassId = ClassId(16);
pub(in crate::typol_java) const NO_CLASS_DEF: ClassId = ClassId(17);
const ILLEGAL_ARGUMENT: ClassId = ClassId(18);
const VIRTUAL_MACHINE: ClassId = ClassId(19);
const REFLECTIVE: ClassId = ClassId(20);
const CLASS_CHANGE: ClassId = ClassId(21);
pub(super) const NO_CLONE: ClassId = ClassId(22);

/// Each class and its superclass, which comes before it, in the order of the constants above.
const CLASSES: &[(&str, ClassId)] = &[
    ("Object", OBJECT),
    ("String", OBJECT),
    ("System", OBJECT),
    ("PrintStream", OBJECT),
    ("Throwable", OBJECT),
    ("Exception", THROWABLE),
    ("Error", THROWABLE),
    ("RuntimeException", EXCEPTION),
    ("NullPointerException", RUNTIME),
    ("ArithmeticException", RUNTIME),
    ("ClassCastException", RUNTIME),
    ("ArrayStoreException", RUNTIME),
    ("NegativeArraySizeException", RUNTIME),
    ("IndexOutOfBoundsException", RUNTIME),
    ("ArrayIndexOutOfBoundsException", INDEX),
    ("LinkageError", ERROR),
    ("ExceptionInInitializerError", LINKAGE),
    ("NoClassDefFoundError", LINKAGE),
    ("IllegalArgumentException", RUNTIME),
    ("VirtualMachineError", ERROR),
    ("ReflectiveOperationException", EXCEPTION),
    ("IncompatibleClassChangeError", LINKAGE),
    ("CloneNotSupportedException", EXCEPTION),
    ("StackOverflowError", VIRTUAL_MACHINE),
    ("OutOfMemoryError", VIRTUAL_MACHINE),
    ("AssertionError", ERROR),
    ("IllegalStateException", RUNTIME),
    ("UnsupportedOperationException", RUNTIME),
    ("SecurityException", RUNTIME),
    ("NumberFormatException", ILLEGAL_ARGUMENT),
    ("StringIndexOutOfBoundsException", INDEX),
    ("InterruptedException", EXCEPTION),
    ("IllegalCallerException", RUNTIME),
    ("IllegalMonitorStateException", RUNTIME),
    ("IllegalThreadStateException", ILLEGAL_ARGUMENT),
    ("ClassNotFoundException", REFLECTIVE),
    ("IllegalAccessException", REFLECTIVE),
    ("InstantiationException", REFLECTIVE),
    ("NoSuchFieldException", REFLECTIVE),
    ("NoSuchMethodException", REFLECTIVE),
    ("InternalError", VIRTUAL_MACHINE),
    ("UnknownError", VIRTUAL_MACHINE),
    ("ClassCircularityError", LINKAGE),
    ("ClassFormatError", LINKAGE),
    ("UnsatisfiedLinkError", LINKAGE),
    ("VerifyError", LINKAGE),
    ("AbstractMethodError", CLASS_CHANGE),
    ("IllegalAccessError", CLASS_CHANGE),
    ("InstantiationError", CLASS_CHANGE),
    ("NoSuchFieldError", CLASS_CHANGE),
    ("NoSuchMethodError", CLASS_CHANGE),
];

/// The `length` of an array.
pub(in crate::typol_java) const LENGTH: FieldId = FieldId(0);
/// `System.out`
pub(in crate::typol_java) const OUT: FieldId = FieldId(1);

pub(in crate::typol_java) const TO_STRING: MethodId = MethodId(0);
pub(in crate::typol_java) const HASH_CODE: MethodId = MethodId(1);
pub(in crate::typol_java) const GET_MESSAGE: MethodId = MethodId(2);

pub(super) const CLASS_COUNT: u32 = CLASSES.len() as u32;

pub(in crate::typol_java) fn contains(class: ClassId) -> bool {
    class.0 < CLASS_COUNT
}

pub(super) fn package(class: ClassId) -> &'static str {
    match class {
        PRINT_STREAM => "java.io.",
        _ if contains(class) => "java.lang.",
        _ => "",
    }
}

/// Its classes are ranked, and its members indexed, together with a program's.
pub(super) static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table::default();
    for (id, &(name, parent)) in (0..).map(ClassId).zip(CLASSES) {
        let modifiers = match id {
            STRING | SYSTEM => Modifiers::of(&[Modifier::Final]),
            VIRTUAL_MACHINE => Modifiers::of(&[Modifier::Abstract]),
            _ => Modifiers::default(),
        };
        let (name, parent) = (Symbol::new(name), (id != OBJECT).then_some(parent));
        // An exception's one attribute is its message, which programs cannot name.
        let attributes = u32::from(id.0 >= THROWABLE.0);
        table.classes.push(Class {
            name,
            parent,
            modifiers,
            attributes,
            class_variables: 0,
            fields: 0..0,
            methods: 0..0,
        });
        if id != PRINT_STREAM {
            table.class_named.insert(name, id);
        }
    }
    add_fields(&mut table);
    add_methods(&mut table);
    table.group_methods();
    table
});

fn add_fields(table: &mut Table) {
    let field = |name, owner, r#type, modifiers| Field {
        name: Symbol::short(name),
        owner,
        modifiers: Modifiers::of(modifiers),
        r#type,
        slot: 0,
        has_initialiser: true,
        constant: None,
    };
    table.fields.push(field("length", OBJECT, Type::INT, &[Modifier::Final]));
    table.add_field(field(
        "out",
        SYSTEM,
        Type::of(PRINT_STREAM),
        &[Modifier::Static, Modifier::Final],
    ));
    table.class_variables = 1;
}

fn add_methods(table: &mut Table) {
    const PRINTED: [&[Type]; 7] = [
        &[Type::OBJECT],
        &[Type::CHAR.with_dimensions(1)],
        &[Type::BOOLEAN],
        &[Type::DOUBLE],
        &[Type::CHAR],
        &[Type::STRING],
        &[Type::INT],
    ];
    let mut add = |owner, name: &str, parameters: &[Type], result, native| {
        table.add_method(Method {
            name: Symbol::new(name),
            span: Span::default(),
            owner,
            modifiers: Modifiers::of(&[Modifier::Public]),
            parameters: parameters.into(),
            result,
            throws: Vec::new(),
            overrides: false,
            native: Some(native),
        });
    };
    add(OBJECT, "toString", &[], Type::STRING, Native::ObjectToString);
    add(OBJECT, "hashCode", &[], Type::INT, Native::HashCode);
    add(THROWABLE, "getMessage", &[], Type::STRING, Native::GetMessage);
    add(THROWABLE, "toString", &[], Type::STRING, Native::ThrowableToString);
    add(OBJECT, "equals", &[Type::OBJECT], Type::BOOLEAN, Native::Equals);
    add(PRINT_STREAM, "println", &[], Type::VOID, Native::Println);
    for parameters in PRINTED {
        add(PRINT_STREAM, "print", parameters, Type::VOID, Native::Print);
        add(PRINT_STREAM, "println", parameters, Type::VOID, Native::Println);
    }
    add(OBJECT, CONSTRUCTOR.as_str(), &[], Type::VOID, Native::Construct);
    for class in (THROWABLE.0..CLASS_COUNT).map(ClassId) {
        add(class, CONSTRUCTOR.as_str(), &[], Type::VOID, Native::Construct);
        add(class, CONSTRUCTOR.as_str(), &[Type::STRING], Type::VOID, Native::Construct);
    }
}
