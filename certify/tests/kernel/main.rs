//! Tests of the kernel against exact rationals and closed forms, one topic to a module.

mod common;
mod search;
mod text;

mod angle_embeddings;
mod arrangements;
mod cells;
mod checker;
mod collars;
mod counts;
mod derivatives;
mod exact_segments;
mod fibres;
mod flow;
mod formulas;
mod geometry;
mod hypotheses;
mod ideals;
mod inertia;
mod intervals;
mod level;
mod models;
mod ode;
mod planning;
mod regions;
mod robots;
mod roots;
mod rounding;
mod saddles;
mod segments;
mod turns;
mod varieties;
mod verdicts;
mod walls;
