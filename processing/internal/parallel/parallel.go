// Package parallel runs the few independent parts of one record's analysis at once.
package parallel

import "sync"

// Each does work(0) to work(n-1) at once. It hands a panic on to its caller, who could not otherwise recover from it.
func Each(n int, work func(i int)) {
	var group sync.WaitGroup
	panics := make([]any, n)
	for i := range n {
		group.Go(func() {
			defer func() { panics[i] = recover() }()
			work(i)
		})
	}
	group.Wait()
	for _, value := range panics {
		if value != nil {
			panic(value)
		}
	}
}

// All is Each for tasks that differ.
func All(tasks ...func()) { Each(len(tasks), func(i int) { tasks[i]() }) }
