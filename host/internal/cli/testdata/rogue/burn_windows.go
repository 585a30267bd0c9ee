package main

import "time"

// burn takes so much time by the clock, which is what the host counts on this system.
func burn(d time.Duration) { time.Sleep(d) }
