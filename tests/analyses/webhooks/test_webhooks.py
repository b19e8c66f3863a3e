"""The guard is tested with a stubbed resolver; the only server ever called is the test's own."""

import base64
import hashlib
import hmac
import json
import threading
from datetime import timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from django.utils import timezone

from analyses.webhooks import courier, targets
from analyses.webhooks.models import Delivery


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.calls.append((self.path, self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(self.server.status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *arguments):
        pass


@pytest.fixture
def receiver():
    with HTTPServer(("127.0.0.1", 0), Receiver) as server:
        server.calls, server.status = [], 204
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def resolves_to(monkeypatch):
    return lambda *addresses: monkeypatch.setattr(targets, "resolve", lambda host, port: list(addresses))


@pytest.fixture
def webhook(api, project_id, case_id, receiver, settings, resolves_to, run_jobs):
    """A webhook for which one job has ended."""
    settings.WEBHOOK_NETWORKS = ["127.0.0.1"]
    resolves_to("127.0.0.1")
    url = f"http://hooks.test:{receiver.server_port}/in?a=1"
    made = api.post(f"/api/v1/projects/{project_id}/webhooks/", {"url": url}).json()
    api.post(f"/api/v1/cases/{case_id}/jobs/")
    run_jobs()
    return made


def is_signed(call, secret):
    _, headers, body = call
    signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.{body.decode()}".encode()
    digest = hmac.new(base64.b64decode(secret[6:]), signed, hashlib.sha256).digest()
    return f"v1,{base64.b64encode(digest).decode()}" in headers["webhook-signature"].split()


def test_a_finished_job_is_announced_once_and_signed(api, webhook, receiver):
    courier.deliver_due()
    courier.deliver_due()
    [call] = receiver.calls
    message = json.loads(call[2])
    assert (call[0], message["type"], message["data"]["verdict"]) == ("/in?a=1", "job.succeeded", "pass")
    assert is_signed(call, webhook["secret"])
    assert "secret" not in api.get(f"/api/v1/webhooks/{webhook['id']}/").json()


def test_after_a_rotation_both_secrets_sign(api, webhook, receiver):
    new = api.post(f"/api/v1/webhooks/{webhook['id']}/rotate/").json()["secret"]
    courier.deliver_due()
    assert new != webhook["secret"]
    assert is_signed(receiver.calls[0], new) and is_signed(receiver.calls[0], webhook["secret"])


def test_failures_are_retried_ever_later_under_one_id_and_then_given_up(api, webhook, receiver):
    receiver.status, pauses = 500, []
    while Delivery.objects.exclude(due_at=None).update(due_at=timezone.now()):
        courier.deliver_due()
        pauses += [due - timezone.now() for due in Delivery.objects.values_list("due_at", flat=True) if due]
    assert pauses == sorted(pauses) and sum(pauses, timedelta()) > timedelta(days=1)
    assert len({headers["webhook-id"] for _, headers, _ in receiver.calls}) == 1
    [delivery] = api.get(f"/api/v1/webhooks/{webhook['id']}/deliveries/").json()["results"]
    assert (delivery["attempts"], delivery["delivered_at"]) == (len(receiver.calls), None)


def test_a_redirect_is_not_followed(webhook, receiver):
    receiver.status = 307
    courier.deliver_due()
    assert len(receiver.calls) == 1
    assert "redirect" in Delivery.objects.get().last_error


def test_the_address_is_vetted_again_at_each_delivery(webhook, receiver, settings):
    settings.WEBHOOK_NETWORKS = []
    courier.deliver_due()
    assert not receiver.calls
    assert "private" in Delivery.objects.get().last_error


def test_a_leavers_webhook_falls_silent(webhook, receiver, engineer):
    engineer.is_active = False
    engineer.save()
    courier.deliver_due()
    assert not receiver.calls


@pytest.mark.parametrize(
    "address",
    [
        *("127.0.0.1", "10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "0.0.0.0", "224.0.0.1"),
        *("::1", "::", "fe80::1", "fd00::1", "fec0::1", "::ffff:10.0.0.1", "64:ff9b::a00:1", "2002:a00:1::", "::a00:1"),
    ],
)
def test_one_private_address_among_a_hosts_refuses_it(resolves_to, address):
    resolves_to("93.184.216.34")
    assert targets.vetted("https://hooks.test/")[1] == [("93.184.216.34", 443)]
    resolves_to("93.184.216.34", address)
    with pytest.raises(targets.Refused, match="private or link-local"):
        targets.vetted("https://hooks.test/")


@pytest.mark.parametrize(
    "url", ["ftp://hooks.test/", "http://", "http://a:b@hooks.test/", "http://hooks.test/a\r\nb: c"]
)
def test_what_is_no_plain_web_address_is_refused(api, project_id, resolves_to, url):
    resolves_to("93.184.216.34")
    refused = api.post(f"/api/v1/projects/{project_id}/webhooks/", {"url": url})
    assert refused.json()["errors"][0]["pointer"] == "/url"
