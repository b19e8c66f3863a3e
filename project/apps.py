from django.apps import AppConfig


class ProjectConfig(AppConfig):
    name = "project"

    def ready(self) -> None:
        """Loads the Celery app here, where the commands that need no service never pay for it."""
        from project.celery import app

        app.set_default()
