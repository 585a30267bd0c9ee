// Package region carries messages between the host and one plugin through shared memory.
// The two sides take turns, and only the side whose turn it is writes.
//
// Neither side trusts what it finds there. A message is copied out before it is read, and
// the region is sealed, so that it cannot shrink under a reader. It has no name, so no
// other user can open it, and it ends with its last process. docs/protocol.md has the layout.
package region

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"unsafe"

	"github.com/cyclebasis/tournament/internal/word"
)

// EnvKey names the variable that tells a plugin where its region is.
const EnvKey = "TOURNAMENT_REGION"

const (
	size = 256 << 10
	// pieceSize is the most bytes that cross in one turn.
	pieceSize = size - int(unsafe.Sizeof(header{}))
)

// The two sides. The host has the first turn.
const (
	hostSide = iota
	pluginSide
)

// header starts the region. A short message shares its cache line.
type header struct {
	turns  atomic.Uint32    // taken so far, by both sides
	asleep [2]atomic.Uint32 // by side: 1 while that side needs to be woken
	spin   atomic.Uint32    // 1 while the host lets both sides spin
	length atomic.Uint64    // of the whole message
}

// ErrDamaged reports a region that the other side has written out of turn.
var ErrDamaged = errors.New("the shared memory was overwritten")

// Region is one side's end of the shared memory, for one goroutine to use.
type Region struct {
	memory []byte
	header *header
	data   []byte
	side   int
	// turns is header.turns as this side last set or saw it.
	turns   uint32
	waiting waiting
}

func newRegion(memory []byte, side int) *Region {
	return &Region{memory: memory, header: (*header)(unsafe.Pointer(&memory[0])), data: memory[size-pieceSize:], side: side}
}

// AllowSpin says whether each side has a core of its own to spin on. The host calls it.
func (r *Region) AllowSpin(allowed bool) {
	if r.waiting.maySpin != allowed {
		r.waiting.maySpin = allowed
		r.header.spin.Store(uint32(word.Flag(allowed)))
	}
}

// Send writes a message, and ends this side's turn. A long one crosses in pieces, and the
// other side gives the turn back after each but the last.
func (r *Region) Send(ctx context.Context, message []byte) error {
	r.header.length.Store(uint64(len(message)))
	for {
		message = message[copy(r.data, message):]
		r.endTurn()
		if len(message) == 0 {
			return nil
		}
		if err := r.awaitTurn(ctx); err != nil {
			return err
		}
	}
}

// Receive waits for a message of at most limit bytes, and returns a copy of it in buffer,
// which it grows as needed.
func (r *Region) Receive(ctx context.Context, buffer []byte, limit int) ([]byte, error) {
	if err := r.awaitTurn(ctx); err != nil {
		return nil, err
	}
	length := r.header.length.Load()
	if length > uint64(limit) {
		return nil, fmt.Errorf("it claims %d bytes, which is too large; the limit is %d", length, limit)
	}
	for buffer = buffer[:0]; ; {
		buffer = append(buffer, r.data[:min(pieceSize, int(length)-len(buffer))]...)
		if len(buffer) == int(length) {
			return buffer, nil
		}
		r.endTurn()
		if err := r.awaitTurn(ctx); err != nil {
			return nil, err
		}
	}
}

func (r *Region) endTurn() {
	r.turns++
	r.header.turns.Store(r.turns)
	if r.header.asleep[1-r.side].Load() != 0 {
		wake(&r.header.turns)
	}
}

func (r *Region) awaitTurn(ctx context.Context) error {
	if r.side == pluginSide {
		r.waiting.maySpin = r.header.spin.Load() != 0
	}
	if err := r.waiting.untilChange(ctx, &r.header.turns, r.turns, &r.header.asleep[r.side]); err != nil {
		return err
	}
	r.turns++
	if r.header.turns.Load() != r.turns {
		return ErrDamaged
	}
	return nil
}
