"""The container's health check: exits with 0 if the dashboard answers, also under a sub-path."""

import os
import sys
from http.client import HTTPConnection, HTTPException

sub_path = os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH", "").strip("/")
path = f"/{sub_path}/_stcore/health" if sub_path else "/_stcore/health"
# Unlike urllib, this ignores any proxy named in the environment.
connection = HTTPConnection("127.0.0.1", 8501, timeout=8)
try:
    connection.request("GET", path)
    response = connection.getresponse()
    if response.status != 200 or response.read() != b"ok":
        sys.exit(f"{path}: not healthy (status {response.status})")
except (OSError, HTTPException) as error:
    sys.exit(f"{path}: {error}")
