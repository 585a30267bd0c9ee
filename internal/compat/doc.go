// Package compat tests today's code against every release. It has tests only.
//
// The project makes two promises: a program written against a release keeps
// working, and the results that a release stored open whole. The tests build each
// commit in releases.txt from git history, and compare what that build offers and
// does with today's. They hold no copy of an expected output, so a failure cannot
// be mended by updating a file. Additions always pass.
package compat
