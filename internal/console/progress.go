package console

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
)

// Work that ends within the delay shows no progress at all.
const (
	delay   = 300 * time.Millisecond
	refresh = 150 * time.Millisecond
)

// A Progress is a bar with the time left, or a spinner. It is safe for
// concurrent use, and does nothing off a terminal.
type Progress struct {
	done atomic.Int64
	bar  *progressbar.ProgressBar // used under the console's lock
	stop func()
}

// Busy shows a spinner until Stop is called.
func (c *Console) Busy(what string) *Progress { return c.Start(what, -1) }

// Start shows a bar for total steps until Stop is called.
func (c *Console) Start(what string, total int) *Progress {
	p := &Progress{stop: func() {}}
	if !c.terminal || total == 0 {
		return p
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	options := []progressbar.Option{
		progressbar.OptionSetWriter(c.w),
		progressbar.OptionSetDescription(what),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetSpinnerChangeInterval(0),
	}
	if total > 0 {
		options = append(options, progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(true))
	}
	p.bar = progressbar.NewOptions(total, options...)

	quit := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for wait := delay; ; wait = refresh {
			select {
			case <-quit:
				return
			case <-time.After(wait):
				c.draw(p)
			}
		}
	})
	p.stop = sync.OnceFunc(func() {
		close(quit)
		drawing.Wait()
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.progress == p {
			c.hideProgress()
		}
	})
	return p
}

// Add counts n more steps as done.
func (p *Progress) Add(n int) { p.done.Add(int64(n)) }

// Set says how many steps are done.
func (p *Progress) Set(done int) { p.done.Store(int64(done)) }

// Stop removes the progress from the screen. It may be called more than once.
func (p *Progress) Stop() { p.stop() }

func (c *Console) draw(p *Progress) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return
	}
	if c.progress != p {
		c.hideProgress()
		c.progress = p
	}
	_ = p.bar.Set64(p.done.Load())
}

func (c *Console) hideProgress() {
	if c.progress != nil {
		_ = c.progress.bar.Clear()
		c.progress = nil
	}
}
