//! Choosing the node at which a fault is planted.

use super::slots::{Node, each_node};
use super::spoil::Spoiler;
use super::{Fault, Way};
use crate::generate::Dice;
use crate::portable::{Features, Program, Stmt, StmtKind};

/// Places that are tried in one program. The run may not get to the first.
const TRIES: usize = 4;

impl Fault {
    /// The program with the fault at each of a few places. Mostly those come first at which an
    /// interpreter without the check would run on undisturbed. If it `insists`, there are no others.
    pub(crate) fn planted_in<'p>(
        &'p self,
        program: &'p Program,
        insists: bool,
        dice: &mut Dice<'_>,
    ) -> impl ExactSizeIterator<Item = Program> + use<'p> {
        let mut sites = self.sites(program);
        sites.retain(|&(_, is_harmless)| is_harmless || !insists);
        let is_choosy = dice.percent(75);
        sites.sort_by_cached_key(|&(_, is_harmless)| {
            (is_choosy && !is_harmless, dice.below(1 << 16))
        });
        sites.into_iter().take(TRIES).map(|(site, _)| self.planted_at(program, site))
    }

    /// The numbers of the nodes that can take it, and whether each is harmless.
    fn sites(&self, program: &Program) -> Vec<(usize, bool)> {
        if let Way::Unstartable(_) = self.way {
            return vec![(0, true)];
        }
        let spoiler = Spoiler { program, way: self.way, features: Features::empty() };
        let (mut sites, mut numbers) = (Vec::new(), 0..);
        each_node(&mut program.clone(), &mut |node| {
            let is_harmless = match (self.way, &node) {
                (Way::Written(..), Node::Stmt(stmt, _)) => (!stmt.is_abrupt()).then_some(true),
                _ => spoiler.edit(&node).map(|(_, is_harmless)| is_harmless),
            };
            sites.extend(numbers.next().zip(is_harmless));
            None
        });
        sites
    }

    fn planted_at(&self, program: &Program, site: usize) -> Program {
        let (mut program, mut numbers) = (program.clone(), 0..);
        let written = |style| Stmt { style, ..Stmt::new(StmtKind::Fault(String::new())) };
        if let Way::Unstartable(_) = self.way {
            let style = program.main.block.last().map(|stmt| stmt.style).unwrap_or_default();
            program.main.block.insert(0, written(style));
            return program;
        }
        each_node(&mut program, &mut |mut node| {
            (numbers.next()? == site).then_some(())?;
            if let (Way::Written(..), Node::Stmt(stmt, _)) = (self.way, &node) {
                return Some(written(stmt.style));
            }
            *node.mark() = true;
            None
        });
        program
    }
}
