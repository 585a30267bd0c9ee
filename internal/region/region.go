// Package region carries messages between the host and one plugin through shared memory.
// It has two slots, which messages use alternately, so that each side can work on one
// while the other side has the other. In a slot the sides take turns, and only the side
// whose turn it is writes.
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
)

// EnvKey names the variable that tells a plugin where its region is.
const EnvKey = "TOURNAMENT_REGION"

const (
	slotSize = 128 << 10
	size     = 2 * slotSize
	// PieceSize is the most bytes that cross in one turn.
	PieceSize = slotSize - int(unsafe.Sizeof(header{}))
)

// The two sides. The host has the first turn in each slot.
const (
	hostSide = iota
	pluginSide
)

// header starts a slot. A short message shares its cache line.
type header struct {
	turns  atomic.Uint32    // taken so far, by both sides
	asleep [2]atomic.Uint32 // by side: 1 while that side needs to be woken
	mode   Mode             // the host's, for the plugin to follow
	length uint64           // of the whole message
}

type slot struct {
	*header
	data []byte
	// seen is header.turns as this side last set or saw it.
	seen uint32
}

// ErrDamaged reports a region that the other side has written out of turn.
var ErrDamaged = errors.New("the shared memory was overwritten")

// Region is one side's end of the shared memory, for one goroutine to use.
type Region struct {
	memory         []byte
	side           int
	slots          [2]slot
	sent, received uint
	waiting        waiting
}

func newRegion(memory []byte, side int) *Region {
	r := &Region{memory: memory, side: side, waiting: waiting{onlyAsleep: side == pluginSide}}
	for i := range r.slots {
		own := memory[i*slotSize:][:slotSize]
		r.slots[i] = slot{header: (*header)(unsafe.Pointer(&own[0])), data: own[slotSize-PieceSize:]}
	}
	return r
}

// SetMode says how this side waits. The host's messages pass its mode on to the plugin. A mode
// from [OnCPU] holds the calling goroutine on that CPU until it sets another.
func (r *Region) SetMode(mode Mode) { r.waiting.setMode(mode) }

// Sleeps returns how often this side has had to sleep.
func (r *Region) Sleeps() int { return r.waiting.sleeps }

// Send writes a message. The host may send two before it receives the first reply, unless
// the second is longer than [PieceSize]. Such a message crosses in pieces, and the other
// side gives the turn back after each but the last.
func (r *Region) Send(ctx context.Context, message []byte) error {
	s := &r.slots[r.sent%2]
	r.sent++
	s.length, s.mode = uint64(len(message)), r.waiting.mode
	for {
		message = message[copy(s.data, message):]
		r.endTurn(s)
		if len(message) == 0 {
			return nil
		}
		if err := r.awaitTurn(ctx, s); err != nil {
			return err
		}
	}
}

// Receive waits for a message of at most limit bytes, and returns a copy of it in buffer,
// which it grows as needed.
func (r *Region) Receive(ctx context.Context, buffer []byte, limit int) ([]byte, error) {
	s := &r.slots[r.received%2]
	r.received++
	if err := r.awaitTurn(ctx, s); err != nil {
		return nil, err
	}
	if r.side == pluginSide {
		r.SetMode(s.mode)
	}
	length := atomic.LoadUint64(&s.length) // It must be read just once.
	if length > uint64(limit) {
		return nil, fmt.Errorf("it claims %d bytes, which is too large; the limit is %d", length, limit)
	}
	for buffer = buffer[:0]; ; {
		buffer = append(buffer, s.data[:min(PieceSize, int(length)-len(buffer))]...)
		if len(buffer) == int(length) {
			return buffer, nil
		}
		r.endTurn(s)
		if err := r.awaitTurn(ctx, s); err != nil {
			return nil, err
		}
	}
}

func (r *Region) endTurn(s *slot) {
	s.seen++
	s.turns.Store(s.seen)
	if s.asleep[1-r.side].Load() != 0 {
		wake(&s.turns)
	}
}

func (r *Region) awaitTurn(ctx context.Context, s *slot) error {
	if s.turns.Load() == s.seen && !r.waiting.spin(&s.turns, s.seen) {
		if err := r.waiting.sleep(ctx, &s.turns, s.seen, &s.asleep[r.side]); err != nil {
			return err
		}
	}
	s.seen++
	if s.turns.Load() != s.seen {
		return ErrDamaged
	}
	return nil
}
