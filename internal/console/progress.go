package console

import (
	"cmp"
	"fmt"
	"io"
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

// A progress is a bar with the time left, or a spinner.
type progress struct {
	what  string
	total int64 // negative for a spinner
	start time.Time
	done  atomic.Int64
	stop  func()

	// These are used under the console's lock.
	bar      *progressbar.ProgressBar
	shown    int64     // the steps done when it was last drawn
	expected time.Time // when the work will end, at the pace up to the last step
}

// Progress shows on a terminal that done of a task's total steps are done, or a
// spinner if total is 0. It takes the place of any other task, and the empty task
// shows nothing. Only one goroutine may call it.
func (c *Console) Progress(task string, done, total int) {
	if c.task != nil && (c.task.what != task || done == 0) {
		c.task.stop()
		c.task = nil
	}
	if c.task == nil && task != "" && c.terminal {
		c.task = c.start(task, cmp.Or(total, -1))
	}
	if c.task != nil {
		c.task.done.Store(int64(done))
	}
}

func (c *Console) start(what string, total int) *progress {
	p := &progress{what: what, total: int64(total), start: time.Now()}
	c.mu.Lock()
	defer c.mu.Unlock()
	p.bar = newBar(c.w, total)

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

func newBar(w io.Writer, total int) *progressbar.ProgressBar {
	options := []progressbar.Option{
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetSpinnerChangeInterval(0),
		progressbar.OptionShowDescriptionAtLineEnd(),
		// The library predicts from the last five seconds, in which a large graph may give no sample.
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
	}
	if total > 0 {
		options = append(options, progressbar.OptionShowCount())
	}
	return progressbar.NewOptions(total, options...)
}

func (c *Console) draw(p *progress) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return
	}
	if c.progress != p {
		c.hideProgress()
		c.progress = p
	}
	if done := p.done.Load(); done != p.shown {
		p.shown = done
		p.expected = p.start.Add(time.Duration(float64(time.Since(p.start)) * float64(p.total) / float64(done)))
	}
	p.bar.Describe(p.describe())
	_ = p.bar.Set64(p.shown)
}

func (p *progress) describe() string {
	text := fmt.Sprintf("%s for %v", p.what, time.Since(p.start).Round(time.Second))
	if p.shown > 0 && p.total > 0 {
		text += fmt.Sprintf(", about %v left", max(time.Until(p.expected), time.Second).Round(time.Second))
	}
	return text
}

func (c *Console) hideProgress() {
	if c.progress != nil {
		_ = c.progress.bar.Clear()
		c.progress = nil
	}
}
