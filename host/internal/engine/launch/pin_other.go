//go:build !linux

package launch

// Pin does nothing on this system.
func Pin(int) (release func()) { return func() {} }

func threadSetUp() func() { return func() {} }
