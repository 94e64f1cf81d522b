// Package notices turns the tables of a source into notices, each with the rows of the target that it modifies.
//
// It scans whole tables, and does the joins and the ordering itself. docs/maintain/architecture.md says why.
//
// A first scan of the table notice gives each earth-station notice its place in the report. The tables are then read
// side by side. Each row finds its notice through an index of its owner's keys, and is appended to its table's spool,
// in a batch of neighbouring notices. With --notice, a SQL source is told which keys are wanted, so that it can use its indexes.
//
// The same scans, of the source and of --srs, spool a modification's target beside it. So no target costs a query, and
// none stays in memory beyond its batch. With --each, a first pass over the filings names their satellites and targets,
// which are read once into a lookup.Library.
//
// Every row of the source is counted once: here as a satellite's, not selected or unowned, or in the engine as judged,
// suppressed or reported. A run whose counts do not add up fails.
package notices
