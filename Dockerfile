FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 DJANGO_SETTINGS_MODULE=project.settings

COPY requirements/run.txt /src/requirements/
RUN pip install --require-hashes -r /src/requirements/run.txt
COPY . /src
RUN pip install --no-deps /src && rm -r /src && useradd --create-home --uid 10001 traglast

USER traglast
WORKDIR /home/traglast
EXPOSE 8000
CMD ["traglast", "serve", "--host", "0.0.0.0"]
