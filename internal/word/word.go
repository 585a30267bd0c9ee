// Package word encodes cycles and changes to a graph as the int32 words of the plugin
// protocol. It does not depend on protobuf, so the reduction can write them directly.
package word

import "unsafe"

// CycleHeader is the number of words before an offered cycle's edges: its length, the
// place of its cross edge, and its first vertex.
const CycleHeader = 3

// ChangeKind is the enum Change of plugin.proto.
type ChangeKind int32

// The kinds of change.
const (
	Raise ChangeKind = iota
	RemoveEdge
	RemoveVertex
	Contract
)

// Change packs a change to a vertex or an edge into a word.
func Change(kind ChangeKind, id int32) int32 { return id<<2 | int32(kind) }

// SplitChange undoes [Change].
func SplitChange(word int32) (kind ChangeKind, id int32) {
	return ChangeKind(word & 3), word >> 2
}

// Flag returns 1 for true and 0 for false.
func Flag(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// Cast views a slice of one kind of id as another. Cycles pass between frames
// and graphs at every step, and this spares them a copy.
func Cast[To, From ~int32](ids []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(ids))), len(ids))
}
