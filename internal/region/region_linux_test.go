package region

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func bothEnds(t *testing.T) (host, plugin *Region, file *os.File) {
	host, file, err := Create()
	if err == nil {
		plugin, err = Open(strconv.Itoa(int(file.Fd())))
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _, _ = host.Close(), plugin.Close(), file.Close() })
	return host, plugin, file
}

func TestMessagesOfAnyLengthCross(t *testing.T) {
	lengths := []int{0, 1, PieceSize - 1, PieceSize, PieceSize + 1, 3 * PieceSize, 7}
	for _, mode := range []Mode{Sleep, Spin, OnCPU(0), OnCPU(1 << 20)} {
		host, plugin, _ := bothEnds(t)
		host.SetMode(mode)
		var echo sync.WaitGroup
		echo.Go(func() {
			for range lengths {
				message, err := plugin.Receive(t.Context(), nil, math.MaxInt32)
				if err := errors.Join(err, plugin.Send(t.Context(), message)); err != nil {
					t.Error(err)
				}
			}
		})
		for _, length := range lengths {
			sent := make([]byte, length)
			_, _ = rand.NewChaCha8([32]byte{byte(length)}).Read(sent)
			sendErr := host.Send(t.Context(), sent)
			if got, err := host.Receive(t.Context(), nil, length); errors.Join(sendErr, err) != nil || !bytes.Equal(got, sent) {
				t.Fatalf("%d bytes came back as %d: %v, %v", length, len(got), sendErr, err)
			}
		}
		echo.Wait()
		host.SetMode(Sleep)
	}
}

func TestAPinnedSideGetsItsCPUsBack(t *testing.T) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	allowed := func() (cpus unix.CPUSet) {
		if err := unix.SchedGetaffinity(0, &cpus); err != nil {
			t.Fatal(err)
		}
		return cpus
	}
	host, _, _ := bothEnds(t)
	before, seen := allowed(), map[unix.CPUSet]bool{}
	for i := range before.Count() {
		host.SetMode(OnCPU(i))
		cpus := allowed()
		if cpus.Count() != 1 || seen[cpus] {
			t.Errorf("CPU %d: may use %v", i, cpus)
		}
		seen[cpus] = true
	}
	host.SetMode(Spin)
	if allowed() != before {
		t.Errorf("may use %v, not %v", allowed(), before)
	}
}

func TestAWaitEndsWithItsContext(t *testing.T) {
	host, _, _ := bothEnds(t)
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := host.Receive(ctx, nil, 1); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestTheRegionIsPrivateAndKeepsItsSize(t *testing.T) {
	_, _, file := bothEnds(t)
	if info, err := file.Stat(); err != nil || info.Mode().Perm() != 0o600 || file.Truncate(0) == nil {
		t.Errorf("it is %v (%v), or could be truncated", info.Mode(), err)
	}
	for _, descriptor := range []string{"", "1", "999"} {
		if _, err := Open(descriptor); err == nil {
			t.Errorf("%q was taken for a region", descriptor)
		}
	}
}

func TestSpinsThatFailBecomeRare(t *testing.T) {
	w := waiting{mode: Spin}
	spins := 0
	for range 5000 {
		if w.skip == 0 {
			spins++
		}
		w.spin(new(atomic.Uint32), 0)
	}
	if spins > 20 {
		t.Errorf("%d of 5000 waits spun", spins)
	}
}

// A process inherits the CPUs of the thread that starts it, which is the one that answers a frame.
func TestAPluginMayUseEveryCPUWhileItAnswers(t *testing.T) {
	host, plugin, _ := bothEnds(t)
	var answering sync.WaitGroup
	answering.Go(func() {
		for range 3 {
			_, err := plugin.Receive(t.Context(), nil, 1)
			var allowed unix.CPUSet
			err = errors.Join(err, unix.SchedGetaffinity(0, &allowed), plugin.Send(t.Context(), nil))
			if err != nil || allowed.Count() != runtime.NumCPU() {
				t.Errorf("it may use %d CPUs of %d (%v)", allowed.Count(), runtime.NumCPU(), err)
			}
		}
	})
	host.SetMode(OnCPU(0))
	defer host.SetMode(Sleep)
	for range 3 {
		time.Sleep(time.Millisecond) // The plugin goes to sleep meanwhile.
		sendErr := host.Send(t.Context(), nil)
		if _, err := host.Receive(t.Context(), nil, 1); errors.Join(sendErr, err) != nil {
			t.Fatal(sendErr, err)
		}
	}
	answering.Wait()
}
