from django.apps import AppConfig


class WorkshopConfig(AppConfig):
    name = "workshop"

    def ready(self) -> None:
        from campaigns import mission_pool
        from campaigns.access import member
        from campaigns.places import Place, add_place
        from missions import hooks
        from workshop import in_play
        from workshop.tables import finding

        mission_pool.sources.append(in_play.scenarios_of)
        hooks.own_scenarios.append(in_play.scenarios_for)
        hooks.own_tables.append(hooks.OwnTables(finding.names, finding.find))
        add_place(Place("Workshop", "campaign-workshop", shown=member))
