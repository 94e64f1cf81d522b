// Package lists holds the operations on slices that package slices lacks.
package lists

import "slices"

// Map converts each element. The result is never nil, so that JSON writes an empty one as [].
func Map[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

// AppendNew appends the values that the list lacks.
func AppendNew[T comparable](list []T, values ...T) []T {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}

// Without returns a copy of the list without the elements of others.
func Without[T comparable](list, others []T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return slices.Contains(others, element) })
}
