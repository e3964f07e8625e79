package handover

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"time"
)

// visit is the host's end of one command. It stands in for the guest's terminal and environment.
type visit struct {
	wire *wire
	// hostCtx ends when the host closes, and ctx also when the guest interrupts or goes.
	hostCtx, ctx context.Context
	cancel       context.CancelFunc

	mutex   sync.Mutex
	asked   int64
	waiting map[int64]chan message
}

func newVisit(hostCtx context.Context, w *wire) *visit {
	v := &visit{wire: w, hostCtx: hostCtx, waiting: make(map[int64]chan message)}
	v.ctx, v.cancel = context.WithCancel(hostCtx)
	go v.listen()
	return v
}

func (v *visit) listen() {
	defer v.cancel()
	for {
		m, err := receive[message](v.wire)
		if err != nil {
			return
		}
		if m.Kind == interrupt {
			v.cancel()
		}
		v.mutex.Lock()
		if asker, known := v.waiting[m.Question]; known {
			delete(v.waiting, m.Question)
			asker <- m
		}
		v.mutex.Unlock()
	}
}

// send does not let a guest that has stopped reading, such as one piped to a pager, keep the host from closing.
func (v *visit) send(m message) error {
	defer context.AfterFunc(v.hostCtx, func() { _ = v.wire.SetWriteDeadline(time.Now().Add(partingGrace)) })()
	err := send(v.wire, m)
	if err != nil {
		v.cancel()
		_ = v.wire.Close() // half a message may have gone
	}
	return err
}

func (v *visit) ask(ctx context.Context, question message) (message, error) {
	asker := make(chan message, 1)
	v.mutex.Lock()
	v.asked++
	question.Question, v.waiting[v.asked] = v.asked, asker
	v.mutex.Unlock()
	if err := v.send(question); err != nil {
		return message{}, err
	}
	select {
	case m := <-asker:
		if m.Failed != "" {
			return m, errors.New(m.Failed)
		}
		if m.EOF {
			return m, io.EOF
		}
		return m, nil
	case <-v.ctx.Done():
		return message{}, v.ctx.Err()
	case <-ctx.Done():
		return message{}, ctx.Err()
	}
}

func (v *visit) command(r request) Command {
	c := Command{
		Args: r.Args, Dir: r.Dir, ProcessID: r.ProcessID, Interactive: r.Interactive,
		Stdin: v, Stdout: output{v, writeStdout}, Stderr: output{v, writeStderr}, Getenv: v.getenv,
	}
	if r.HasKeyboard {
		c.Keyboard = v
	}
	return c
}

// Read reads the guest's standard input.
func (v *visit) Read(p []byte) (int, error) {
	m, err := v.ask(v.ctx, message{Kind: askInput, Number: min(len(p), chunkBytes)})
	return copy(p, m.Data), err
}

func (v *visit) getenv(name string) string {
	m, _ := v.ask(v.ctx, message{Kind: askVariable, Data: []byte(name)}) // it fails only once the command is cancelled
	return string(m.Data)
}

func (v *visit) ReadPassword(ctx context.Context, prompt string) (string, error) {
	m, err := v.ask(ctx, message{Kind: askPassword, Data: []byte(prompt)})
	return string(m.Data), err
}

func (v *visit) ReadKey(ctx context.Context) (string, error) {
	m, err := v.ask(ctx, message{Kind: askKey})
	return string(m.Data), err
}

type output struct {
	visit *visit
	kind  kind
}

func (o output) Write(p []byte) (written int, err error) {
	for chunk := range slices.Chunk(p, chunkBytes) {
		if err := o.visit.send(message{Kind: o.kind, Data: chunk}); err != nil {
			return written, err
		}
		written += len(chunk)
	}
	return written, nil
}
