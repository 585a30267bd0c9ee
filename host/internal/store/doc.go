// Package store stores the games of a run in a folder, and reads them back.
//
// A stored game is never lost, and a stale one is never counted. One rule gives
// both: each writer (the unsharded run, or one shard) may read every file in
// the folder, but changes only its own three. Kept graphs and build logs are the
// exception: they are the same whoever writes them.
//
//	run.json           the manifest: what the writer's games are games of
//	results.jsonl      exactly those games, a line each
//	superseded.jsonl   games that it stored once and that no longer match
//
// So shards need not agree on anything, or wait for each other. A file only
// ever grows by whole lines or is replaced by a rename, and a game reaches its
// new file before it leaves the old one, so a kill at any moment leaves a
// folder that [Open] resumes and [Read] reports truthfully.
package store
