"""The Celery app.

The broker never redelivers: with its emulated acknowledgements on, a Celery worker crashes or hangs when Redis
restarts. The sweeper in `analyses.jobs` recovers whatever the broker loses.
"""

from celery import Celery
from django.conf import settings
from kombu import Queue

from analyses.jobs import queues

_REDIS = {
    "ack_emulation": False,
    "max_retries": 0,
    "socket_timeout": 2,
    "socket_connect_timeout": 2,
    "socket_keepalive": True,
    "priority_steps": [0],
}
_MEMORY = {"polling_interval": 0.02}


def make_app(consumed: tuple[str, ...] = queues.ALL) -> Celery:
    # Celery's Django fix-up would reconnect to the database for every job.
    made = Celery("traglast", fixups=[], set_as_current=False, include=["analyses.jobs.tasks"])
    made.conf.update(
        broker_url=settings.BROKER_URL,
        broker_transport_options=_MEMORY if settings.BROKER_URL.startswith("memory") else _REDIS,
        broker_connection_max_retries=None,
        broker_connection_retry_on_startup=True,
        task_queues=[Queue(name, routing_key=name) for name in consumed],
        task_default_queue=queues.SINGLE,
        task_ignore_result=True,
        task_acks_late=False,
        task_publish_retry=False,
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
    )
    return made


app = make_app()
