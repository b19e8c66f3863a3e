"""Talks to the broker, which may be down: nothing here raises for that."""

import logging
from collections.abc import Sequence
from uuid import UUID

from celery import current_app
from kombu.exceptions import ChannelError

logger = logging.getLogger(__name__)

TASK = "traglast.run"


def publish(job_ids: Sequence[UUID], queue: str) -> None:
    """What does not arrive is published again by the sweeper."""
    try:
        with current_app.producer_or_acquire() as producer:
            for job_id in job_ids:
                current_app.send_task(TASK, [str(job_id)], queue=queue, producer=producer, ignore_result=True)
    except Exception as error:
        logger.warning("the broker took no message: %s", error, extra={"job": job_ids[0]})


def lengths(queues: Sequence[str]) -> dict[str, int] | None:
    """The messages waiting in each queue, or None if the broker does not answer."""
    try:
        with current_app.pool.acquire(block=True) as connection:
            return {queue: _length(connection.default_channel, queue) for queue in queues}
    except Exception as error:
        logger.warning("the broker does not answer: %s", error)
        return None


def _length(channel: object, queue: str) -> int:
    try:
        return int(channel.queue_declare(queue, passive=True).message_count)  # type: ignore[attr-defined]
    except ChannelError:  # Redis forgets an empty queue.
        return 0
