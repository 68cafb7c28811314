//! The nodes of a program, and the part that each of a node's operands plays.

use crate::portable::{
    Block, Body, Expr, ExprKind, FieldId, Operator, Part, PartMut, Place, Program, SelectorId,
    Stmt, StmtKind, Target, Type,
};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Role {
    /// Of an operator on this type. `&&` and `||` have no `Right`, since it may not run.
    Left(Operator, Type),
    Right(Operator, Type),
    Negated,
    Inverted,
    Test,
    /// Of a loop that nothing jumps out of.
    LoopTest,
    /// The object of a field.
    Holder(Access),
    Indexed(Access),
    Index,
    Measured,
    Size,
    Receiver,
    /// The operand of a cast, and of a type test.
    Narrowed,
    Classified,
    /// An argument of a method, a method value or a constructor.
    Passed,
    Applied,
    Initial,
    /// The value for a variable, a field or an element.
    Assigned,
    Stored,
    Placed,
    Returned,
    Printed(Type),
    Thrown,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Access {
    Read,
    Store,
    /// Read, and then stored to.
    Update,
}

/// An operand that is evaluated whenever its node is.
#[derive(Clone, Copy)]
pub(super) struct Slot<'e> {
    /// Among the node's operands.
    pub(super) position: usize,
    pub(super) operand: &'e Expr,
    pub(super) role: Role,
    /// The type that is declared for it, or else its own.
    pub(super) wanted: Type,
    pub(super) goes_to: Option<Destination>,
}

#[derive(Clone, Copy)]
pub(super) enum Destination {
    Parameter(SelectorId, usize),
    Field(FieldId),
}

pub(super) enum Node<'a> {
    Expr(&'a mut Expr),
    /// With the result type of its method.
    Stmt(&'a mut Stmt, Type),
}

/// Visits every node. A statement that the visitor gives goes after the one that it was given.
pub(super) fn each_node(program: &mut Program, visit: &mut impl FnMut(Node<'_>) -> Option<Stmt>) {
    fn walk(part: PartMut<'_>, result: Type, visit: &mut impl FnMut(Node<'_>) -> Option<Stmt>) {
        let PartMut::Block(block) = part else {
            return part.each_expr_mut(&mut |expr| drop(visit(Node::Expr(expr))));
        };
        for at in (0..block.len()).rev() {
            let next = visit(Node::Stmt(&mut block[at], result));
            block[at].parts_mut(&mut |part| walk(part, result, visit));
            block.splice(at + 1..at + 1, next);
        }
    }
    fn body(body: &mut Body, result: Type, visit: &mut impl FnMut(Node<'_>) -> Option<Stmt>) {
        body.parts_mut(&mut |part| walk(part, result, visit));
    }
    body(&mut program.main, Type::Void, visit);
    for class in program.classes.iter_mut().flatten() {
        walk(PartMut::Block(&mut class.init), Type::Void, visit);
        class.methods.iter_mut().for_each(|method| body(&mut method.body, method.result, visit));
    }
}

impl Node<'_> {
    pub(super) fn mark(&mut self) -> &mut bool {
        match self {
            Self::Expr(expr) => &mut expr.is_spoiled,
            Self::Stmt(stmt, _) => &mut stmt.is_spoiled,
        }
    }

    pub(super) fn bits(&self) -> u64 {
        match self {
            Self::Expr(expr) => expr.style.0.into(),
            Self::Stmt(stmt, _) => stmt.style.0.into(),
        }
    }

    /// The place that it uses, and how.
    pub(super) fn place(&self) -> Option<(&Place, Access)> {
        match self {
            Self::Stmt(Stmt { kind: StmtKind::Assign(place, _), .. }, _) => {
                Some((place, Access::Store))
            }
            Self::Stmt(..) => None,
            Self::Expr(expr) => Some(match &expr.kind {
                ExprKind::Read(place) => (place, Access::Read),
                ExprKind::Assign(place, _) => (place, Access::Store),
                _ => (expr.place()?, Access::Update),
            }),
        }
    }

    pub(super) fn place_mut(&mut self) -> Option<&mut Place> {
        match self {
            Self::Stmt(Stmt { kind: StmtKind::Assign(place, _), .. }, _) => Some(place),
            Self::Stmt(..) => None,
            Self::Expr(expr) => expr.place_mut(),
        }
    }

    pub(super) fn operands(&self) -> Vec<&Expr> {
        let mut operands = Vec::new();
        match self {
            Self::Expr(expr) => expr.operands(&mut |operand| operands.push(operand)),
            Self::Stmt(stmt, _) => stmt.parts(&mut |part| match part {
                Part::Expr(operand) => operands.push(operand),
                Part::Block(_) => {}
            }),
        }
        operands
    }

    pub(super) fn operand_mut(&mut self, position: usize) -> Option<&mut Expr> {
        let mut operands = Vec::new();
        match self {
            Self::Expr(expr) => expr.operands_mut(&mut |operand| operands.push(operand)),
            Self::Stmt(stmt, _) => stmt.parts_mut(&mut |part| match part {
                PartMut::Expr(operand) => operands.push(operand),
                PartMut::Block(_) => {}
            }),
        }
        operands.into_iter().nth(position)
    }

    pub(super) fn slots(&self, program: &Program) -> Vec<Slot<'_>> {
        let mut slots = Slots { program, operands: self.operands(), found: Vec::new() };
        if let Some((place, access)) = self.place() {
            slots.place(place, access);
        }
        match self {
            Self::Expr(expr) => slots.expr(expr),
            Self::Stmt(stmt, result) => slots.stmt(stmt, *result),
        }
        slots.found
    }
}

struct Slots<'p, 'e> {
    program: &'p Program,
    operands: Vec<&'e Expr>,
    found: Vec<Slot<'e>>,
}

impl Slots<'_, '_> {
    /// Gives the next operand its role.
    fn declared(&mut self, role: Role, wanted: Option<Type>, goes_to: Option<Destination>) {
        let position = self.found.len();
        if let Some(&operand) = self.operands.get(position) {
            let wanted = wanted.unwrap_or(operand.ty);
            self.found.push(Slot { position, operand, role, wanted, goes_to });
        }
    }

    fn next(&mut self, role: Role) {
        self.declared(role, None, None);
    }

    fn place(&mut self, place: &Place, access: Access) {
        let (role, wanted) = match place {
            Place::Variable(var) => (Role::Assigned, Some(self.program[*var].ty)),
            Place::Static(field) => (Role::Stored, Some(self.program[*field].ty)),
            Place::Field(_, field) => {
                self.next(Role::Holder(access));
                (Role::Stored, Some(self.program[*field].ty))
            }
            Place::Element(array, _) => {
                self.next(Role::Indexed(access));
                self.next(Role::Index);
                (Role::Placed, array.ty.element())
            }
        };
        if let Access::Store = access {
            self.declared(role, wanted, None);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        let program = self.program;
        match &expr.kind {
            ExprKind::Not(_) => self.next(Role::Inverted),
            ExprKind::Negate(_) => self.next(Role::Negated),
            // A lowering may turn a connective with a long right side into a conditional.
            ExprKind::Binary(Operator::And | Operator::Or, _, right)
                if right.any(&|it| !it.is_atom() && !is_on_integers(it)) => {}
            ExprKind::Binary(operator @ (Operator::And | Operator::Or), ..) => {
                self.next(Role::Left(*operator, Type::Bool));
            }
            ExprKind::Binary(operator, left, _) => {
                self.next(Role::Left(*operator, left.ty));
                self.next(Role::Right(*operator, left.ty));
            }
            ExprKind::Update(operator, ..) => self.next(Role::Right(*operator, Type::Int)),
            ExprKind::Choose { .. } => self.next(Role::Test),
            ExprKind::New(class, _) => program.argument_fields(*class).for_each(|field| {
                self.declared(
                    Role::Initial,
                    Some(program[field].ty),
                    Some(Destination::Field(field)),
                );
            }),
            ExprKind::Call { target, selector, .. } => {
                if let Target::Object(_) = target {
                    self.next(Role::Receiver);
                }
                for (index, &ty) in program[*selector].parameters.iter().enumerate() {
                    self.declared(
                        Role::Passed,
                        Some(ty),
                        Some(Destination::Parameter(*selector, index)),
                    );
                }
            }
            ExprKind::Apply(_, arguments) => {
                arguments.iter().for_each(|_| self.next(Role::Applied))
            }
            ExprKind::InstanceOf(..) => self.next(Role::Classified),
            ExprKind::Cast(..) => self.declared(Role::Narrowed, Some(expr.ty), None),
            ExprKind::NewArray(sizes) => sizes.iter().for_each(|_| self.next(Role::Size)),
            ExprKind::Length(_) => self.next(Role::Measured),
            _ => {}
        }
    }

    fn stmt(&mut self, stmt: &Stmt, result: Type) {
        let program = self.program;
        // A method value's type may have a wider result than the method declares.
        let has_functions =
            || program.variables.iter().any(|it| matches!(it.ty, Type::Function(_)));
        match &stmt.kind {
            StmtKind::Let(var, _) => self.declared(Role::Assigned, Some(program[*var].ty), None),
            StmtKind::If { .. } => self.next(Role::Test),
            StmtKind::While { body, .. } if !has_exit(body) => self.next(Role::LoopTest),
            StmtKind::Return(_) if result.class().is_none() || !has_functions() => {
                self.declared(Role::Returned, Some(result), None);
            }
            StmtKind::Print(value) => self.next(Role::Printed(value.ty)),
            StmtKind::Throw(_) => self.next(Role::Thrown),
            _ => {}
        }
    }
}

fn is_on_integers(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Binary(_, left, _) if left.ty == Type::Int)
}

fn has_exit(block: &Block) -> bool {
    let mut found = false;
    Part::Block(block).each_stmt(&mut |stmt| found |= stmt.is_abrupt());
    found
}
