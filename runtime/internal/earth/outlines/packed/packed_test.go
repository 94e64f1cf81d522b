package packed

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

var sample = Outline{Sparse: true, Rings: []Ring{{{-16.5, 179.9}, {-16.2, -179.8}, {-17.0011, 540}, {-16.5, 179.9}}}}

func TestRoundTrip(t *testing.T) {
	want := Outline{Sparse: true, Rings: []Ring{{{-16.5, 179.9}, {-16.2, 180.2}, {-17, 180}, {-16.5, 179.9}}}}
	got, err := Decode(sample.Encode())
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v; (-want +got):\n%s", err, diff)
	}
}

func TestDamageIsRefused(t *testing.T) {
	data := sample.Encode()
	for _, damaged := range [][]byte{nil, {format + 1, 0}, data[:3], data[:len(data)-1]} {
		if _, err := Decode(damaged); err == nil {
			t.Errorf("%v was decoded", damaged)
		}
	}
}
