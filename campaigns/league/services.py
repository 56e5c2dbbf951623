from formats.league.services import enter_results, import_sheet, log_game, set_dropped, set_settings, start
