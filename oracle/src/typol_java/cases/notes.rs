//! All that a case can say.

use crate::contract::cases::numbers::{Float, Operands, Sign, Text, Texts, Width};
use crate::contract::cases::shapes::{Amount, Count, Index, Kinship, Position, Truth};
use crate::contract::cases::{self, facets, spelled};
use crate::typol_java::syntax::{Binary, Unary};

facets! {
    pub(super) enum Note {
        Operands(operator: Binary, left: Kind, right: Kind) "{operator} on {left} and {right}",
        Numbers(operator: Binary, about: Operands) "{operator} on {about}",
        Booleans(operator: Binary, left: Truth, right: Truth) "{operator} on {left} and {right}",
        Identical(operator: Binary, kind: Kind) "{operator} on {kind} and itself",
        Strings(operator: Binary, about: Texts) "{operator} on two {about}",
        Joins(value: Datum) "`+` joins {value}",
        Unary(operator: Unary, value: Datum) "{operator} on {value}",
        Converts(value: Datum, to: Kind) "{value} to {to}",
        Value(kind: Kind) "on {kind}",
        Within(place: Place) "in {place}",
        Variable(variable: Variable, kind: Kind) "{variable} with {kind}",
        Compound(operator: Binary, kind: Kind) "{operator} with {kind} on the right",
        Class(kinship: Kinship) "the class is {kinship} the class wanted",
        Tests(kind: Kind, wanted: Kind) "{kind} against the type of {wanted}",
        Inherited(levels: Count) "the member is declared {levels} up",
        Hidden "several classes declare a field of the name",
        Static "the member is static",
        Overridden(levels: Count) "the method that `javac` sees is overridden {levels} below",
        Overloaded "the name is overloaded",
        Ancestors(count: Count) "classes above: {count}",
        Arguments(count: Count) "arguments: {count}",
        Argument(position: Position, kind: Kind) "{position} argument is {kind}",
        Narrower "an argument's class is below its parameter's",
        Calls(count: Amount) "calls in progress: {count}",
        Api(method: Api, kind: Kind) "{method} on {kind}",
        Prints(value: Datum) "printing {value}",
        Equals(about: Texts) "`equals` on {about}",
        EqualsOther(receiver: Kind, other: Kind) "`equals` on {receiver} and {other}",
        EqualsItself(kind: Kind) "`equals` on {kind} and itself",
        Index(index: Index) "{index}",
        Elements(kind: Kind) "each element is {kind}",
        Dimensions(count: Count) "dimensions: {count}",
        Size(position: Position, sign: Sign) "{position} size is {sign}",
        Length(count: Count) "elements: {count}",
        Leaves(jump: Jump, place: Place) "{jump} leaves {place}",
        Handler(position: Position) "{position} handler takes it",
        Finishes(jump: Jump) "after {jump}",
        Replaces(jump: Jump, old: Jump) "{jump} in `finally` replaces {old}",
    }

    pub(super) enum Kind {
        Nothing "no value",
        Null "`null`",
        Boolean "a `boolean`",
        Int "an `int`",
        Char "a `char`",
        Double "a `double`",
        String "a string",
        Object "an object",
        Array "an array",
    }

    /// A value, more closely.
    pub(super) enum Datum {
        Boolean(truth: Truth) "`{truth}`",
        Int(sign: Sign, width: Width) "an `int` that is {sign} and {width}",
        Double(kind: Float) "a `double` that is {kind}",
        Negative(kind: Float) "a negative `double` that is {kind}",
        Ascii "an ASCII `char`",
        Char "a `char` beyond ASCII",
        String(kind: Text) "{kind}",
        Other(kind: Kind) "{kind}",
    }

    pub(super) enum Variable {
        Parameter "a parameter",
        Local "a local",
        Attribute "an attribute",
        Static "a class variable",
    }

    pub(super) enum Api {
        Print "`print`",
        Println "`println`",
        Equals "`equals`",
        HashCode "`hashCode`",
        ToString "`toString`",
        GetMessage "`getMessage`",
    }

    pub(super) enum Jump {
        None "a normal end",
        Break "`break`",
        Continue "`continue`",
        Return "`return`",
        Throw "an exception",
    }

    pub(super) enum Place {
        Body "a method's body",
        Block "a block",
        Loop "a loop's body",
        Try "a `try` block",
        Catch "a `catch` block",
        Finally "a `finally` block",
        Owner "the owner of a member",
        Array "an array",
        Index "an index",
        Argument "an argument",
        ConstructorArgument "an argument of a constructor",
        Size "a size",
        Element "an array's initialiser",
        Assigned "an assigned value",
        Left "a left operand",
        Right "a right operand",
        Unary "the operand of a unary operator",
        Test "a test",
        Converted "a cast, a conversion or `instanceof`",
        Returned "a returned or thrown value",
        Initialiser "the initialiser of a field or a class",
    }
}

impl cases::Note for Note {}

pub(super) const BINARY: [Binary; 19] = {
    use Binary::*;
    [
        Times,
        Divide,
        Remainder,
        Plus,
        Minus,
        ShiftLeft,
        ShiftRight,
        ShiftUnsigned,
        Less,
        Greater,
        AtMost,
        AtLeast,
        Equal,
        NotEqual,
        BitAnd,
        Xor,
        BitOr,
        And,
        Or,
    ]
};
pub(super) const UNARY: [Unary; 4] = [Unary::Plus, Unary::Minus, Unary::Not, Unary::Complement];
spelled!(Binary, BINARY);
spelled!(Unary, UNARY);
