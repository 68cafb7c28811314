//! The type checker of portable programs.
//!
//! The generator's programs pass by construction. The shrinker edits blindly, and relies on this to
//! throw out what breaks a type or a promise of [`super`], and to bring [`Expr::ty`] up to date.

mod expr;

use super::{
    Block, Body, Catch, Caught, Class, ClassId, ClassKind, Expr, ExprKind, Method, Place, Program,
    Start, Stmt, StmtKind, Type, VarId,
};

/// `None` if the program is ill-formed.
type Checked<T = ()> = Option<T>;

fn require(holds: bool) -> Checked {
    holds.then_some(())
}

pub(crate) fn program(program: &mut Program) -> Checked {
    let ids: Vec<ClassId> = program.classes().map(|class| class.id).collect();
    for &id in &ids {
        let class = &program[id];
        require(
            class
                .parent
                .iter()
                .chain(&class.traits)
                .all(|&above| above < id && exists(program, above)),
        )?;
        program.linearise(id);
    }
    ids.iter().try_for_each(|&id| members(program, &program[id]))?;
    // Code is taken out of the program while it is checked, since checking updates its types.
    let hollow = || Body { block: Vec::new(), result: None };
    for id in ids {
        let mut init = std::mem::take(&mut program[id].init);
        Checker::new(program, Within::Constructor(id)).block(&mut init)?;
        program[id].init = init;
        for index in 0..program[id].methods.len() {
            let mut body = std::mem::replace(&mut program[id].methods[index].body, hollow());
            let method = &program[id].methods[index];
            let mut checker = Checker::new(program, Within::Method(id, method));
            checker.scope.extend(&method.parameters);
            checker.body(&mut body, method.result)?;
            program[id].methods[index].body = body;
        }
    }
    let mut main = std::mem::replace(&mut program.main, hollow());
    let mut checker = Checker::new(program, Within::Main);
    checker.stmts(&mut main.block)?;
    if let Some(result) = &mut main.result {
        use Type::{Bool, Function, Int, Object, Real};
        require(matches!(checker.expr(result)?, Int | Bool | Real | Object(_) | Function(_)))?;
    }
    program.main = main;
    Some(())
}

fn exists(program: &Program, class: ClassId) -> bool {
    program.classes[class.index()].is_some()
}

fn well_formed(program: &Program, ty: Type) -> Checked {
    match ty {
        Type::Object(class) | Type::Array(Some(class), _) => require(exists(program, class)),
        Type::Function(selector) => {
            let selector = &program[selector];
            selector
                .parameters
                .iter()
                .chain([&selector.result])
                .try_for_each(|&ty| well_formed(program, ty))
        }
        _ => Some(()),
    }
}

fn members(program: &Program, class: &Class) -> Checked {
    require(class.parent.is_none_or(|parent| program[parent].kind == class.kind))?;
    for field in class.fields.iter().map(|&field| &program[field]) {
        well_formed(program, field.ty)?;
        require(
            field.start != Start::This || program.is_subtype(Type::Object(class.id), field.ty),
        )?;
    }
    class.methods.iter().try_for_each(|method| signature(program, class, method))
}

fn signature(program: &Program, class: &Class, method: &Method) -> Checked {
    let selector = &program[method.selector];
    well_formed(program, Type::Function(method.selector))?;
    well_formed(program, method.result)?;
    let parameters = method.parameters.iter().map(|&var| program[var].ty);
    require(parameters.eq(selector.parameters.iter().copied()))?;
    require(program.is_subtype(method.result, selector.result))?;
    for other in program.classes() {
        for rival in &other.methods {
            let named = &program[rival.selector];
            if rival.selector != method.selector {
                require(named.name != selector.name || named.parameters != selector.parameters)?;
            } else if program.inherits(class.id, other.id) {
                well_formed(program, rival.result)?;
                require(program.is_subtype(method.result, rival.result))?;
            }
        }
    }
    Some(())
}

#[derive(Clone, Copy)]
enum Within<'p> {
    Main,
    Constructor(ClassId),
    Method(ClassId, &'p Method),
}

struct Checker<'p> {
    program: &'p Program,
    within: Within<'p>,
    scope: Vec<VarId>,
    counters: Vec<VarId>,
    /// Loops that a `break` here could leave.
    loops: usize,
    in_worker: bool,
}

impl<'p> Checker<'p> {
    fn new(program: &'p Program, within: Within<'p>) -> Self {
        Self {
            program,
            within,
            scope: Vec::new(),
            counters: Vec::new(),
            loops: 0,
            in_worker: false,
        }
    }

    fn body(&mut self, body: &mut Body, result: Type) -> Checked {
        let outer = self.scope.len();
        self.stmts(&mut body.block)?;
        self.result(body.result.as_mut(), result)?;
        self.scope.truncate(outer);
        Some(())
    }

    fn result(&mut self, result: Option<&mut Expr>, wanted: Type) -> Checked {
        match result {
            Some(result) => {
                require(wanted != Type::Void).and_then(|()| self.expect(result, wanted))
            }
            None => require(wanted == Type::Void),
        }
    }

    fn block(&mut self, block: &mut Block) -> Checked {
        let outer = self.scope.len();
        self.stmts(block)?;
        self.scope.truncate(outer);
        Some(())
    }

    fn stmts(&mut self, stmts: &mut [Stmt]) -> Checked {
        stmts
            .iter_mut()
            .try_for_each(|stmt| require(!stmt.is_abrupt()).and_then(|()| self.stmt(stmt)))
    }

    fn first_branch(&mut self, block: &mut Block) -> Checked {
        let outer = self.scope.len();
        if let Some((last, before)) = block.split_last_mut() {
            self.stmts(before)?;
            self.stmt(last)?;
        }
        self.scope.truncate(outer);
        Some(())
    }

    fn loop_body(&mut self, body: &mut Block) -> Checked {
        self.loops += 1;
        self.block(body)?;
        self.loops -= 1;
        Some(())
    }

    fn declare(&mut self, var: VarId) -> Checked {
        self.scope.push(var);
        well_formed(self.program, self.program[var].ty)
    }

    fn stmt(&mut self, stmt: &mut Stmt) -> Checked {
        match &mut stmt.kind {
            StmtKind::Let(var, value) => {
                well_formed(self.program, self.program[*var].ty)?;
                self.expect(value, self.program[*var].ty)?;
                self.declare(*var)
            }
            StmtKind::Assign(place, value) => {
                let ty = self.target(place)?;
                self.expect(value, ty)
            }
            StmtKind::Do(expr) => {
                use ExprKind::{Apply, Assign, Call, Increment, New, Update};
                self.expr(expr)?;
                require(matches!(
                    expr.kind,
                    New(..) | Call { .. } | Apply(..) | Assign(..) | Update(..) | Increment { .. }
                ))
            }
            StmtKind::Block(block) => self.block(block),
            StmtKind::If { test, then, otherwise } => {
                self.expect(test, Type::Bool)?;
                self.first_branch(then)?;
                self.block(otherwise)
            }
            StmtKind::While { test, body } => {
                self.expect(test, Type::Bool)?;
                require(test.any(&|expr| expr.place().is_some()))?;
                self.loop_body(body)
            }
            StmtKind::For { counter, body, .. } => {
                self.declare(*counter)?;
                self.counters.push(*counter);
                self.loop_body(body)?;
                self.scope.pop().map(drop)
            }
            StmtKind::Break | StmtKind::Continue => require(self.loops > 0),
            StmtKind::Return(result) => match self.within {
                Within::Method(_, method) if !self.in_worker => {
                    self.result(result.as_mut(), method.result)
                }
                _ => None,
            },
            StmtKind::Print(value) => require(self.expr(value)?.is_printable()),
            StmtKind::Aside(_) | StmtKind::Fault(_) => Some(()),
            StmtKind::Throw(value) => {
                let ty = self.expr(value)?;
                self.throwable(ty)
            }
            StmtKind::Try { body, catch, finally } => {
                require(catch.is_some() || finally.is_some())?;
                self.block(body)?;
                catch.iter_mut().try_for_each(|catch| self.catch(catch))?;
                finally.iter_mut().try_for_each(|finally| self.block(finally))
            }
            StmtKind::Fork { total, workers } => {
                require(
                    self.target(&mut Place::Variable(*total))? == Type::Int && !workers.is_empty(),
                )?;
                let outer = (self.loops, self.in_worker);
                (self.loops, self.in_worker) = (0, true);
                workers.iter_mut().try_for_each(|worker| self.body(worker, Type::Int))?;
                (self.loops, self.in_worker) = outer;
                Some(())
            }
        }
    }

    fn catch(&mut self, catch: &mut Catch) -> Checked {
        let outer = self.scope.len();
        if let Caught::Object(var) = catch.caught {
            self.declare(var)?;
            self.throwable(self.program[var].ty)?;
        }
        self.block(&mut catch.handler)?;
        self.scope.truncate(outer);
        Some(())
    }

    fn throwable(&self, ty: Type) -> Checked {
        require(self.program[ty.class()?].kind == ClassKind::Throwable)
    }
}
