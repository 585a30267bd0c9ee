// Package anytimetest stops a solver at a chosen point, with no clock involved.
package anytimetest

import "context"

// Countdown is a context that ends at a given call of Err. It is for one goroutine, and
// its Done channel does not close.
type Countdown struct {
	context.Context
	// Left is the number of calls that will still return nil. It goes on below 0.
	Left int
}

// EndAfter returns a context that ends after so many calls of Err.
func EndAfter(calls int) *Countdown { return &Countdown{context.Background(), calls} }

// Err counts the call.
func (c *Countdown) Err() error {
	c.Left--
	if c.Left < 0 {
		return context.Canceled
	}
	return nil
}
