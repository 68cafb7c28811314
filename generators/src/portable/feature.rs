//! The switches of the generator, which are also what a language must have to run a program.

use enumset::{EnumSet, EnumSetType, enum_set};

use super::{
    Catch, Caught, Class, ClassKind, Expr, ExprKind, Operator, Part, Place, Program, Stmt,
    StmtKind, Target, Type,
};

pub(crate) type Features = EnumSet<Feature>;

#[derive(Debug, EnumSetType)]
#[enumset(repr = "u64")]
pub(crate) enum Feature {
    /// Every program may have these, unless its audience is to do without them.
    Classes,
    Inheritance,
    /// Fields that hold objects, and so aliasing and cycles.
    Links,
    /// Nested blocks.
    Scopes,
    Loops,
    Recursion,
    TailCalls,
    /// Boolean variables, `&&`, `||` and `!`.
    Logic,
    VoidMethods,
    Detours,
    /// `Print` and [`ExprKind::Echo`].
    Output,

    /// Traits as mix-ins, never as types.
    Traits,
    FinalFields,
    SuperCalls,
    /// A field with the name of an inherited one.
    Hiding,
    Overloading,

    /// An override with a narrower result.
    Covariance,
    /// Variables whose type is a trait.
    TraitTypes,
    /// `<`, `<=`, `>` and `>=`.
    Ordering,
    /// `*`, and `/` on integers.
    Products,
    Remainders,
    /// Doubles, with `+`, `-`, `/`, `==` and `!=`.
    Reals,
    TypeTests,
    Casts,
    /// [`Operator::Same`].
    Identity,
    /// [`Operator::Alike`].
    StructuralEquality,
    /// `?:`.
    Conditionals,
    Strings,
    Arrays,
    Exceptions,
    Finally,
    /// Built-in exceptions, raised or caught.
    Traps,
    Null,
    MethodValues,
    Threads,
    Statics,
    /// [`Class::init`].
    Constructors,
    /// [`ExprKind::Update`].
    Updates,
    Increments,
    /// [`ExprKind::Assign`]. Without it and the two above, no expression changes a variable.
    InnerAssignments,
    /// `break` and `continue`.
    Jumps,
    EarlyReturn,
    /// Literals beyond ±1000.
    LargeLiterals,
    /// `==` and `!=` on booleans.
    TruthEquality,
    /// Main's result is not an integer.
    Results,

    /// An integer wrapped at 32 bits.
    Wrapping,
    /// An integer needed more than 32 bits.
    Wide,
    /// An integer was beyond 2⁵³.
    Huge,
    /// A real was huge or not finite, or a comparison or a division hung on a small difference.
    FineReals,
    /// The fault was reached inside a `Try`.
    GuardedFault,
    /// The operands of the spoiled node printed something.
    BusyFault,
    /// A method value was not the method that a call on its object would run.
    StaticBinding,
    /// An `Update` would go otherwise if its place were read and checked after its right side.
    LateRead,
    /// A store or a call through null had operands that are more than atoms.
    EarlyNullCheck,
    /// A call's arguments, by their run-time classes, did not single out the selector called.
    RunTimeOverload,
}

impl Feature {
    /// Every lowering has these.
    pub(crate) const CORE: Features = enum_set!(
        Self::Classes
            | Self::Inheritance
            | Self::Links
            | Self::Scopes
            | Self::Loops
            | Self::Recursion
            | Self::TailCalls
            | Self::Logic
            | Self::VoidMethods
            | Self::Detours
            | Self::Output
    );

    /// These are rewritten away before a lowering that lacks them sees the program.
    pub(crate) const ENCODED: Features = enum_set!(
        Self::Traits | Self::FinalFields | Self::SuperCalls | Self::Hiding | Self::Overloading
    );

    /// What a feature is of no use without.
    pub(crate) fn prerequisites(self) -> Features {
        match self {
            Self::SuperCalls | Self::Hiding | Self::Covariance => Self::Inheritance.into(),
            Self::TraitTypes => Self::Traits.into(),
            Self::Strings | Self::LargeLiterals => Self::Output.into(),
            Self::Wrapping | Self::Wide => Self::LargeLiterals | Self::Output,
            Self::Huge => Self::Wide | Self::LargeLiterals | Self::Output,
            Self::FineReals => Self::Reals | Self::LargeLiterals | Self::Output,
            Self::Null => Self::Traps.into(),
            Self::Jumps => Self::Loops.into(),
            Self::StaticBinding => Self::MethodValues | Self::Inheritance,
            Self::LateRead => Self::Updates | Self::InnerAssignments,
            Self::EarlyNullCheck => Self::Null | Self::Traps,
            Self::RunTimeOverload => Self::Overloading | Self::Inheritance,
            _ => Features::empty(),
        }
    }
}

impl Feature {
    /// What a language must have to hold this integer.
    pub(crate) fn of_integer(value: i128) -> Features {
        match i32::try_from(value) {
            Ok(_) => Features::empty(),
            Err(_) if value.unsigned_abs() <= 1 << 53 => Self::Wide.into(),
            Err(_) => Self::Wide | Self::Huge,
        }
    }
}

impl Program {
    /// Whether a method or a constructor prints.
    pub(crate) fn classes_print(&self) -> bool {
        let mut found = false;
        self.classes().for_each(|class| {
            found = found || Part::Block(&class.init).prints();
            for method in &class.methods {
                method.body.parts(&mut |part| found = found || part.prints());
            }
        });
        found
    }

    pub(crate) fn main_prints(&self) -> bool {
        let mut found = false;
        self.main.parts(&mut |part| found = found || part.prints());
        found
    }

    /// The features beyond the core that the text uses. The model adds those that a run shows.
    pub(crate) fn features(&self) -> Features {
        let mut scan = Scan { program: self, found: Features::empty() };
        self.classes().for_each(|class| scan.class(class));
        self.each_stmt(&mut |stmt| scan.stmt(stmt));
        self.each_expr(&mut |expr| scan.expr(expr));
        scan.note(Feature::Results, self.result_type() != Type::Int);
        scan.found
    }
}

impl Part<'_> {
    fn prints(self) -> bool {
        match self {
            Self::Expr(expr) => expr.any(&|expr| matches!(expr.kind, ExprKind::Echo(_))),
            Self::Block(block) => block.iter().any(|stmt| {
                let mut found = matches!(stmt.kind, StmtKind::Print(_));
                stmt.parts(&mut |part| found = found || part.prints());
                found
            }),
        }
    }
}

struct Scan<'p> {
    program: &'p Program,
    found: Features,
}

impl Scan<'_> {
    fn note(&mut self, feature: Feature, used: bool) {
        if used {
            self.found |= feature;
        }
    }

    fn class(&mut self, class: &Class) {
        let program = self.program;
        self.note(Feature::Traits, class.kind == ClassKind::Trait);
        self.note(Feature::Exceptions, class.kind == ClassKind::Throwable);
        self.note(Feature::Statics, !class.statics.is_empty());
        self.note(Feature::Constructors, !class.init.is_empty());
        for &field in &class.fields {
            let mut inherited = program.all_fields(class.id).take_while(|&other| other != field);
            self.note(
                Feature::Hiding,
                inherited.any(|other| program[other].name == program[field].name),
            );
            self.note(Feature::FinalFields, program[field].is_final);
            self.ty(program[field].ty);
        }
        for method in &class.methods {
            let selector = &program[method.selector];
            self.note(Feature::Statics, selector.is_static);
            self.note(Feature::Covariance, method.result != selector.result);
            self.note(Feature::Overloading, program.is_overloaded(method.selector));
            selector.parameters.iter().chain([&method.result]).for_each(|&ty| self.ty(ty));
        }
    }

    /// A type that the program writes down.
    fn ty(&mut self, ty: Type) {
        match ty {
            Type::Int | Type::Bool | Type::Void => {}
            Type::Real => self.found |= Feature::Reals,
            Type::Text => self.found |= Feature::Strings,
            Type::Null => self.found |= Feature::Null,
            Type::Object(class) => {
                self.note(Feature::TraitTypes, self.program[class].kind == ClassKind::Trait)
            }
            Type::Array(class, _) => {
                self.found |= Feature::Arrays;
                self.ty(class.map_or(Type::Int, Type::Object));
            }
            Type::Function(selector) => {
                self.found |= Feature::MethodValues;
                let selector = &self.program[selector];
                selector.parameters.iter().chain([&selector.result]).for_each(|&ty| self.ty(ty));
            }
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Let(var, _) => self.ty(self.program[*var].ty),
            StmtKind::Break | StmtKind::Continue => self.found |= Feature::Jumps,
            StmtKind::Return(_) => self.found |= Feature::EarlyReturn,
            StmtKind::Print(_) => self.found |= Feature::Output,
            StmtKind::Fork { .. } => self.found |= Feature::Threads,
            StmtKind::Try { catch, finally, .. } => {
                let traps =
                    matches!(catch, Some(Catch { caught: Caught::Trap(_) | Caught::Anything, .. }));
                self.note(Feature::Traps, traps);
                self.note(Feature::Finally, finally.is_some());
            }
            _ => {}
        }
    }

    fn expr(&mut self, expr: &Expr) {
        if !matches!(expr.kind, ExprKind::This) {
            self.ty(expr.ty);
        }
        let feature = match &expr.kind {
            ExprKind::Binary(operator, left, _) => return self.operator(*operator, left.ty),
            ExprKind::Update(operator, ..) => {
                self.operator(*operator, Type::Int);
                Feature::Updates
            }
            ExprKind::InstanceOf(_, class) => {
                self.ty(Type::Object(*class));
                Feature::TypeTests
            }
            &ExprKind::Int(value) if value.unsigned_abs() > 1000 => {
                self.found |= Feature::of_integer(value.into());
                Feature::LargeLiterals
            }
            ExprKind::Real(value) if value.abs() > 1000.0 => Feature::LargeLiterals,
            ExprKind::Echo(_) => Feature::Output,
            ExprKind::Choose { .. } => Feature::Conditionals,
            ExprKind::Call { target: Target::Super, .. } => Feature::SuperCalls,
            ExprKind::Cast(..) => Feature::Casts,
            ExprKind::Assign(..) => Feature::InnerAssignments,
            ExprKind::Increment { .. } => Feature::Increments,
            ExprKind::Read(Place::Static(_)) => Feature::Statics,
            _ => return,
        };
        self.found |= feature;
    }

    fn operator(&mut self, operator: Operator, operands: Type) {
        use Operator::*;
        self.found |= match operator {
            Multiply => Feature::Products,
            Divide if operands == Type::Int => Feature::Products,
            Remainder => Feature::Remainders,
            Less | LessOrEqual | Greater | GreaterOrEqual => Feature::Ordering,
            Same | Different => Feature::Identity,
            Equal | NotEqual if operands == Type::Bool => Feature::TruthEquality,
            Alike => Feature::StructuralEquality,
            Add | Subtract | Divide | Equal | NotEqual | And | Or => return,
        };
    }
}
