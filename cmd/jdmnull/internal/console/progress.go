package console

import (
	"cmp"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// Work that ends within the delay shows no progress at all. A log gets its first
// line after leastLogPause, and more at pauses of half the time so far.
const (
	delay         = 300 * time.Millisecond
	refresh       = 150 * time.Millisecond
	leastLogPause = 30 * time.Second
	mostLogPause  = 10 * time.Minute
)

// A progress is a task, with the time left if it has steps.
type progress struct {
	what  string
	start time.Time
	stop  func()

	// These are used under the console's lock.
	total int
	marks []mark // from the last one before half the time so far, to the latest
	bar   *progressbar.ProgressBar
}

// A mark is the number of steps that were done, so long after the start.
type mark struct {
	done int
	at   time.Duration
}

// Progress shows that done of a task's total steps are done; a total of 0 is not
// known. A terminal gets a bar or a spinner, and anything else a line now and then.
// It takes the place of any other task, and the empty task shows nothing. Calls
// must not overlap.
func (c *Console) Progress(task string, done, total int) {
	if c.task != nil && (c.task.what != task || done == 0) {
		c.task.stop()
		c.task = nil
	}
	if task == "" {
		return
	}
	if c.task == nil {
		c.task = c.start(task)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.task.total != total && c.progress == c.task {
		c.hideProgress()
	}
	c.task.advance(done, total)
}

// advance keeps the marks of the latter half of the time, since the first steps
// may be slower than the rest. Of marks that are close together it keeps one.
func (p *progress) advance(done, total int) {
	now, last := mark{done, time.Since(p.start)}, len(p.marks)-1
	if p.total = total; done == 0 {
		return
	}
	if last > 0 && now.at-p.marks[last-1].at <= now.at/100 {
		p.marks = p.marks[:last]
	}
	for p.marks = append(p.marks, now); len(p.marks) > 2 && p.marks[1].at <= now.at/2; {
		p.marks = p.marks[1:]
	}
}

func (p *progress) done() int { return p.marks[len(p.marks)-1].done }

func (c *Console) start(what string) *progress {
	p := &progress{what: what, start: time.Now(), marks: []mark{{}}}
	quit := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() {
		for {
			select {
			case <-quit:
				return
			case <-time.After(c.pause(time.Since(p.start))):
				c.show(p)
			}
		}
	})
	p.stop = sync.OnceFunc(func() {
		close(quit)
		showing.Wait()
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.progress == p {
			c.hideProgress()
		}
	})
	return p
}

func (c *Console) pause(elapsed time.Duration) time.Duration {
	if c.terminal {
		return max(delay-elapsed, refresh)
	}
	return min(max(elapsed/2, leastLogPause), mostLogPause)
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

func (c *Console) show(p *progress) {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.closed:
	case c.terminal:
		if c.progress != p {
			c.hideProgress()
			c.progress, p.bar = p, newBar(c.w, cmp.Or(p.total, -1))
		}
		p.bar.Describe(p.describe())
		_ = p.bar.Set(p.done())
	case p.total > 0:
		fmt.Fprintf(c.w, "%d/%d %s\n", p.done(), p.total, p.describe())
	default:
		fmt.Fprintln(c.w, p.describe())
	}
}

func (p *progress) describe() string {
	elapsed := time.Since(p.start)
	text := fmt.Sprintf("%s for %v", p.what, elapsed.Round(time.Second))
	if first, last := p.marks[0], p.marks[len(p.marks)-1]; last.done > first.done && last.done < p.total {
		rest := time.Duration(float64(last.at-first.at) * float64(p.total-last.done) / float64(last.done-first.done))
		text += fmt.Sprintf(", about %v left", max(last.at+rest-elapsed, time.Second).Round(time.Second))
	}
	return text
}

func (c *Console) hideProgress() {
	if c.progress != nil {
		_ = c.progress.bar.Clear()
		c.progress = nil
	}
}
