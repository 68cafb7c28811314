//! The switches of the generator, which are also what a language must have to run a program.

use enumset::{EnumSet, EnumSetType, enum_set};

use super::{
    Catch, Caught, Class, ClassKind, Expr, ExprKind, Operator, Place, Program, Stmt, StmtKind,
    Target, Type,
};

pub(crate) type Features = EnumSet<Feature>;

#[derive(Debug, EnumSetType)]
#[enumset(repr = "u64")]
pub(crate) enum Feature {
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
    Output,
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
        Self::Inheritance
            | Self::Links
            | Self::Scopes
            | Self::Loops
            | Self::Recursion
            | Self::TailCalls
            | Self::Logic
            | Self::VoidMethods
            | Self::Detours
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
            Self::Strings => Self::Output.into(),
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

impl Program {
    /// The features beyond the core that the text uses. The model adds those that a run shows.
    pub(crate) fn features(&self) -> Features {
        let mut scan = Scan { program: self, found: Features::empty() };
        self.classes().for_each(|class| scan.class(class));
        self.each_stmt(&mut |stmt| scan.stmt(stmt));
        self.each_expr(&mut |expr| scan.expr(expr));
        scan.found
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
            Same => Feature::Identity,
            Alike => Feature::StructuralEquality,
            Add | Subtract | Divide | Equal | NotEqual | And | Or => return,
        };
    }
}
