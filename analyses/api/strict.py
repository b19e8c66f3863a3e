"""A misspelt key in a request is an error, as it is in a case."""

from typing import Any

from rest_framework import serializers

from traglast.errors import nearest, quoted


def refuse_unknown_keys(form: serializers.Serializer, data: Any) -> None:
    known = [name for name, field in form.fields.items() if not field.read_only]
    if isinstance(data, dict) and (unknown := [key for key in data if key not in form.fields][:20]):
        message = "unknown key {}; the nearest known is '{}'"
        raise serializers.ValidationError(
            {quoted(key)[1:-1]: message.format(quoted(key), *nearest(key, known)) for key in unknown}
        )


class StrictSerializer(serializers.Serializer):
    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        return super().to_internal_value(data)
