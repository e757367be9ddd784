//! Boolean terms. Unlike clauses, they can be named and used many times.

use std::rc::Rc;

use crate::base::error::{Result, within};
use crate::base::limits;
use crate::input::set::{AstBuilder, Clause, Comparison};

enum Node {
    Atom(Comparison),
    Not(Logic),
    All(Vec<Logic>),
}

/// Named terms can make a chain of `and`s that is too deep to drop by recursion.
impl Drop for Node {
    fn drop(&mut self) {
        let Self::All(pending) = self else { return };
        while let Some(mut part) = pending.pop() {
            if let Some(Self::All(inner)) = Rc::get_mut(&mut part.node) {
                pending.append(inner);
            }
        }
    }
}

/// A Boolean term. Clones share their nodes.
#[derive(Clone)]
pub struct Logic {
    node: Rc<Node>,
    /// How often `and` and `or` alternate in it. `not` never stands twice in a row.
    depth: usize,
}

impl Logic {
    pub fn atom(comparison: Comparison) -> Self {
        Self { node: Rc::new(Node::Atom(comparison)), depth: 0 }
    }

    pub fn negated(self) -> Self {
        match &*self.node {
            Node::Not(inner) => inner.clone(),
            _ => Self { depth: self.depth, node: Rc::new(Node::Not(self)) },
        }
    }

    pub fn all(mut parts: Vec<Self>) -> Result<Self> {
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let depth_with = |part: &Self| part.depth + usize::from(!matches!(*part.node, Node::All(_)));
        let depth = parts.iter().map(depth_with).max().unwrap_or(1);
        within("the nesting", depth as u64, limits::NESTING as u64)?;
        Ok(Self { node: Rc::new(Node::All(parts)), depth })
    }

    pub fn any(parts: Vec<Self>) -> Result<Self> {
        Self::all(parts.into_iter().map(Self::negated).collect()).map(Self::negated)
    }

    /// `then` where this holds, and `otherwise` elsewhere.
    pub fn choose(self, then: Self, otherwise: Self) -> Result<Self> {
        Self::any(vec![Self::all(vec![self.clone(), then])?, Self::all(vec![self.negated(), otherwise])?])
    }

    /// The clause that says that this term has the value `wanted`, with a comparison for each use of an atom.
    pub fn clause(&self, wanted: bool, ast_builder: &mut AstBuilder) -> Result<Clause> {
        match &*self.node {
            Node::Atom(comparison) => {
                let atom = ast_builder.compare(comparison.clone(), false)?;
                Ok(if wanted { atom } else { ast_builder.negate(atom) })
            }
            Node::Not(inner) => inner.clause(!wanted, ast_builder),
            Node::All(parts) => {
                // The parts of a conjunction within this one are parts of this one.
                let (mut pending, mut clauses) = (Vec::from_iter(parts.iter().rev()), Vec::new());
                while let Some(part) = pending.pop() {
                    match &*part.node {
                        Node::All(inner) => pending.extend(inner.iter().rev()),
                        _ => clauses.push(part.clause(wanted, ast_builder)?),
                    }
                }
                Ok(if wanted { Clause::And(clauses) } else { Clause::Or(clauses) })
            }
        }
    }
}
