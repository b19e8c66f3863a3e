from celery import shared_task

from analyses.jobs import broker, runner


@shared_task(name=broker.TASK)
def run(job_id: str) -> None:
    runner.run(job_id)
