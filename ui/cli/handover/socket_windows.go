package handover

import (
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"strings"

	"github.com/Microsoft/go-winio"
	"golang.org/x/sys/windows"
)

const pipePrefix = `\\.\pipe\winnow-host-`

// listen makes a named pipe whose access list holds this user alone.
func listen() (net.Listener, error) {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	return winio.ListenPipe(pipePrefix+rand.Text(), &winio.PipeConfig{
		SecurityDescriptor: "D:P(A;;GA;;;" + user.User.Sid.String() + ")",
		InputBufferSize:    chunkBytes, OutputBufferSize: chunkBytes,
	})
}

func dial(ctx context.Context, address string) (net.Conn, error) {
	if name, isOurs := strings.CutPrefix(address, pipePrefix); !isOurs || strings.ContainsAny(name, `\/`) {
		return nil, fmt.Errorf("%s is not Winnow's pipe", address)
	}
	return winio.DialPipeContext(ctx, address)
}

// release has nothing to do: a pipe goes with its process.
func release(string) {}

// yieldForeground passes on the right to come to the front, which Windows gives only to the program just launched.
func yieldForeground() {
	const anyProcess = 0xFFFFFFFF
	_, _, _ = windows.NewLazySystemDLL("user32.dll").NewProc("AllowSetForegroundWindow").Call(anyProcess)
}
