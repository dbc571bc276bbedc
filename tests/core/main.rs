//! Tests of the core and the command, through what their callers use. One binary, so that they link once.

mod columns;
mod command;
mod editing;
mod exports;
mod fixtures;
mod fuzzed;
mod importing;
mod knowledge;
mod layers;
mod left_out;
mod other_workbooks;
mod outside_world;
mod profiles;
mod properties;
mod proposing;
mod reading;
mod recipes;
mod rows;
mod rules;
mod safety;
mod stored;
mod tools;
mod values;
mod vocabularies;
mod way;
mod workbooks;
