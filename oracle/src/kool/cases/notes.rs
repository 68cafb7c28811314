//! All that a case can say.

use crate::contract::cases::numbers::{Operands, Sign, Text, Texts, Width};
use crate::contract::cases::shapes::{Amount, Arity, Count, Index, Kinship, Position, Truth};
use crate::contract::cases::{self, facets, spelled};
use crate::kool::syntax::Operator;

facets! {
    pub(super) enum Note {
        Left(operator: Operator, left: Kind) "{operator} after {left}",
        Operands(operator: Operator, left: Kind, right: Kind) "{operator} on {left} and {right}",
        Numbers(about: Operands) "{about}",
        Bools(left: Truth, right: Truth) "{left} and {right}",
        Strings(about: Texts) "{about}",
        LeftString(kind: Text) "{kind} on the left",
        RightString(kind: Text) "{kind} on the right",
        Identical(kind: Kind) "{kind} and itself",
        Recast "one object with two current classes",
        Value(kind: Kind) "on {kind}",
        Bool(truth: Truth) "on `{truth}`",
        Int(sign: Sign, width: Width) "on an integer that is {sign} and {width}",
        String(kind: Text) "on {kind}",
        Within(place: Place) "in {place}",
        OutOf(place: Place) "out of {place}",
        Checked(place: Place) "checking {place}",
        Holds(kind: Kind) "the location holds {kind}",
        Unset(ty: Declared) "an unset location of {ty}",
        Declares(ty: Declared) "a variable of {ty}",
        Given(kind: Kind, ty: Declared) "{kind} for {ty}",
        Types(from: Declared, to: Declared) "{from} against {to}",
        Class(kinship: Kinship) "the class is {kinship} the class wanted",
        SeenAs(levels: Count) "layers above the current class: {levels}",
        Inherited(levels: Count) "layers above the member: {levels}",
        Redeclared "a lower layer has the name too",
        Ancestors(count: Count) "layers to build: {count}",
        Receiver(kind: Kind) "the receiver is {kind}",
        Retyped "the method's current type is not its own",
        Arguments(arity: Arity) "{arity}",
        Argument(position: Position, kind: Kind) "{position} argument is {kind}",
        Calls(count: Amount) "calls in progress: {count}",
        Elements(ty: Declared) "elements of {ty}",
        Dimensions(count: Count) "dimensions: {count}",
        Dimension(position: Position) "at {position} index",
        Size(position: Position, sign: Sign) "{position} size is {sign}",
        SizeOf(position: Position, kind: Kind) "{position} size is {kind}",
        Length(length: Amount) "elements: {length}",
        Reads(index: Index) "reading {index}",
        Writes(index: Index) "writing {index}",
        IndexOf(kind: Kind) "the index is {kind}",
        Wraps(sign: Sign) "a {sign} index that would wrap around to a value",
        Handlers(count: Count) "handlers: {count}",
        Leaves(count: Count) "calls left: {count}",
        Held(times: Count) "times that the thread holds it: {times}",
        Locks(count: Count) "locks that the thread holds: {count}",
        Threads(count: Count) "threads: {count}",
        Spawned "in a spawned thread",
        Switch "just after a switch of threads",
    }

    pub(super) enum Kind {
        Int "an integer",
        Thread "a thread's number",
        Bool "a bool",
        String "a string",
        Array "an array",
        Object "an object",
        Method "a method",
        Nothing "`nothing`",
        Location "a location",
    }

    pub(super) enum Declared {
        Void "type `void`",
        Int "type `int`",
        Bool "type `bool`",
        String "type `string`",
        Class "a class type",
        Array "an array type",
        Function "a function type",
    }

    pub(super) enum Place {
        Statement "an expression statement",
        Owner "the owner of a member",
        Array "an array",
        Index "an index",
        Tested "the operand of a cast or `instanceOf`",
        Callee "a callee",
        Argument "an argument",
        NewArgument "an argument of `new`",
        ClassBody "a class's body",
        Unary "the operand of `-` or `!`",
        Left "a left operand",
        Right "a right operand",
        Target "a target",
        Assigned "an assigned or passed value",
        Size "a size",
        Test "a test",
        Printed "a printed value",
        Returned "a returned value",
        Thrown "a thrown value",
        Synchronised "a lock, a thread or a rendezvous",
    }
}

impl cases::Note for Note {}

pub(super) const OPERATORS: [Operator; 13] = {
    use Operator::*;
    [
        Multiply,
        Divide,
        Remainder,
        Add,
        Subtract,
        Less,
        LessEqual,
        Greater,
        GreaterEqual,
        Equal,
        NotEqual,
        And,
        Or,
    ]
};
spelled!(Operator, OPERATORS);
