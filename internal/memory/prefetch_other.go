//go:build !amd64 && !arm64

package memory

import "unsafe"

func prefetch(_, _ unsafe.Pointer) {}
