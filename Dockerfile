# Any Debian-like image whose python3 is 3.11 or newer and has the venv module.
ARG BASE_IMAGE=python:3.11-slim

FROM ${BASE_IMAGE} AS build
ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
WORKDIR /source
# The libraries come first, so that a change to the app reuses their layer.
# Their test suites, C headers and identical copies of shared libraries take about 250 MB.
COPY requirements.txt ./
RUN python3 -m venv /opt/moose \
    && /opt/moose/bin/pip install --only-binary :all: --requirement requirements.txt \
    && find /opt/moose/lib/*/site-packages/casadi /opt/moose/lib/*/site-packages/pandas \
        /opt/moose/lib/*/site-packages/matplotlib \
        /opt/moose/lib/*/site-packages/pyarrow /opt/moose/lib/*/site-packages/scipy \
        -type d \( -name tests -o -name include \) -prune -exec rm -r {} + \
    && hardlink --ignore-time /opt/moose/lib/*/site-packages/casadi
COPY . ./
RUN /opt/moose/bin/pip wheel --no-deps --wheel-dir /wheel . \
    && /opt/moose/bin/pip install --no-index /wheel/*.whl \
    && /opt/moose/bin/pip uninstall --yes pip setuptools \
    && install --mode 644 deploy/healthcheck.py /opt/moose/healthcheck.py

FROM ${BASE_IMAGE}
COPY --from=build /opt/moose /opt/moose
ENV PATH=/opt/moose/bin:$PATH HOME=/nonexistent PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1
# Matplotlib, which draws the documents' charts, keeps its list of fonts here.
ENV MPLCONFIGDIR=/tmp/matplotlib
WORKDIR /opt/moose
# Numeric, so that an orchestrator can verify that it is not root.
USER 10001:10001
EXPOSE 8501
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python3", "-I", "/opt/moose/healthcheck.py"]
CMD ["moose", "--host", "0.0.0.0"]
