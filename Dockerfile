FROM python:3.11-slim
# Noto prints names in scripts that the built-in fonts lack: Chinese, Japanese, Korean, emoji and most others.
RUN apt-get update \
    && apt-get install -y --no-install-recommends fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . && useradd --system outrider && install -d -o outrider /data
USER outrider
WORKDIR /data
ENV OUTRIDER_DATA_DIR=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
CMD ["outrider", "serve", "--host", "0.0.0.0"]
