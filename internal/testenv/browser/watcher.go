package browser

import (
	"cmp"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
)

// watcher collects what a self-contained page must not do.
type watcher struct {
	address string

	mutex  sync.Mutex
	faults []string
}

func (w *watcher) onEvent(event any) {
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		if url := event.Request.URL; url != w.address && !strings.HasPrefix(url, "data:") && !strings.HasPrefix(url, "blob:") {
			w.add("request for " + url)
		}
	case *network.EventWebSocketCreated:
		w.add("request for " + event.URL)
	case *runtime.EventExceptionThrown:
		w.add("exception: " + event.ExceptionDetails.Text + describe(event.ExceptionDetails.Exception))
	case *runtime.EventConsoleAPICalled:
		if event.Type == runtime.ConsoleAPICalledTypeError {
			w.add("console error:" + describe(event.Args...))
		}
	case *log.EventEntryAdded:
		if event.Entry.Level == log.EntryLevelError {
			w.add("browser error: " + event.Entry.Text)
		}
	}
}

func describe(values ...*runtime.RemoteObject) (text string) {
	for _, value := range values {
		if value != nil {
			text += " " + cmp.Or(value.Description, string(value.Value))
		}
	}
	return text
}

func (w *watcher) add(fault string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.faults = append(w.faults, fault)
}

func (w *watcher) take() []string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	faults := w.faults
	w.faults = nil
	return faults
}
