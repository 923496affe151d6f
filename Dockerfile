# An image with only the command in it. Not run: it has been neither built nor
# tested, for want of a container engine.
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -o /jdmnull ./cmd/jdmnull

FROM scratch
# For neo4j+s:// servers.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /jdmnull /jdmnull
USER 65532:65532
ENTRYPOINT ["/jdmnull"]
