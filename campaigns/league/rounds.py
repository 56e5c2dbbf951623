from formats.league.rounds import discard, pair, publish, schedule, start_clock, swap, time_left
