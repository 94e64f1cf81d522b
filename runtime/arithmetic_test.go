package runtime

import "testing"

func TestArithmeticIsExactOnTypedDecimals(t *testing.T) {
	for i, c := range []struct {
		got  Number
		want float64
	}{
		{Const(0.1).Plus(Const(0.2)), 0.3},
		{Const(30.1).Minus(Const(10.1)), 20},
		{Const(99999999.1).Plus(Const(0.1)), 99999999.2},
		{Const(1.1).Times(Const(1.1)), 1.21},
		{Const(0.3).DividedBy(Const(0.1)), 3},
		{Const(-81.3).Absolute(), 81.3},
		{Const(1000).Decibels(), 30},
		{Const(100).Logarithm(25), 50},
		{Const(-1).Lesser(Const(2)), -1},
		{Const(-1).Greater(Const(2)), 2},
		{Const(179.9).AngleTo(Const(-179.8)), 0.3},
		{Const(-180).AngleTo(Const(180)), 0},
		{Const(10).AngleTo(Const(190)), 180},
		{Const(359).AngleTo(Const(721)), 2},
		{Const(350.1).ClockwiseTo(Const(10)), 19.9},
		{Const(10).ClockwiseTo(Const(350.1)), 340.1},
		{Const(0).ClockwiseTo(Const(360)), 360},
		{Const(360).ClockwiseTo(Const(0)), 0},
		{Symbol{SymbolCell("Genève")}.Length(), 6},
	} {
		if c.got.Float() != c.want {
			t.Errorf("case %d: got %v, want %v", i, c.got.Float(), c.want)
		}
	}
}

func TestACalculationWithoutAResultNeverFails(t *testing.T) {
	blank, absent, limit := Number{}, Number{UnavailableCell("no such column")}, Const(1)
	for i, c := range []struct {
		got  Outcome
		want Verdict
	}{
		{blank.Plus(limit).Above(limit), NoValue},
		{limit.Minus(blank).Absolute().Above(limit), NoValue},
		{limit.Lesser(blank).Above(limit), NoValue},
		{blank.Greater(absent).Above(limit), Unknown},
		{absent.AngleTo(blank).Above(limit), Unknown},
		{limit.AngleTo(blank).Above(limit), NoValue},
		{Symbol{}.Length().Below(limit), NoValue},
		{blank.MultipleOf(5), NoValue},
		{blank.Times(absent).Above(limit), Unknown},
		{limit.DividedBy(Const(0)).Above(limit), Unknown},
		{Const(0).Decibels().Above(limit), Unknown},
		{Const(0.3).MultipleOf(0.1), True},
		{Const(47).MultipleOf(5), False},
	} {
		if c.got.Verdict() != c.want {
			t.Errorf("case %d: got verdict %v, want %v", i, c.got.Verdict(), c.want)
		}
	}
}

func TestDaysCountTheLeapDay(t *testing.T) {
	if got := Day(2020, 3, 10).PlusDays(-30); !got.Equals(Day(2020, 2, 9)).Met() {
		t.Errorf("got %v", got.Float())
	}
}
